import { hashPassword, verifyPassword } from "better-auth/crypto";
import { z } from "zod";
import { invalidField, parseInput } from "@/lib/common/errors";
import { db, transaction } from "@/lib/platform/db/client";
import { type Actor, requireRole } from "./actor";
import { limited } from "./attempts";
import { audit } from "./audit";
import { findPerson, getSelf, type ListedPerson } from "./people";
import { newSecret } from "./secrets";
import type { Credentials } from "./session";

export const passwordSchema = z.string().min(10, "must be at least 10 characters").max(128);

export const passwordChangeSchema = z.strictObject({
  current: z.string().max(128),
  password: passwordSchema,
});

/** Changes the caller's own password, and gives what signs in from now on. */
export async function changePassword(
  actor: Actor,
  input: unknown,
  client: string,
): Promise<Credentials> {
  const person = await getSelf(actor);
  const { current, password } = parseInput(passwordChangeSchema, input);
  await limited({ email: person.email, client }, async () => {
    const account = await db().account.findFirstOrThrow({ where: { userId: person.id } });
    const isRight = await verifyPassword({ hash: account.password ?? "", password: current });
    if (!isRight) throw invalidField("current", "is not your password");
  });
  await setPassword(actor, person, password, "person.change-password");
  return { email: person.email, password };
}

/** Gives someone who has lost their password a random one, which is shown this once. */
export async function resetPassword(
  actor: Actor,
  idOrEmail: string,
): Promise<{ password: string }> {
  requireRole(actor, "admin");
  const password = newSecret().slice(0, 16);
  await setPassword(actor, await findPerson(db(), idOrEmail), password, "person.reset-password");
  return { password };
}

/** It ends all of the person's sessions, in case the old password was known to another. */
async function setPassword(
  actor: Actor,
  { id, email }: ListedPerson,
  password: string,
  action: string,
): Promise<void> {
  const data = { password: await hashPassword(password) };
  await transaction(async (tx) => {
    await tx.account.updateMany({ where: { userId: id }, data });
    await tx.session.deleteMany({ where: { userId: id } });
    await tx.passwordAttempt.deleteMany({ where: { email } });
    await audit(tx, actor, { action, subject: email });
  });
}
