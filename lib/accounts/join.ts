import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { audit } from "@/lib/audit/record";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { textSchema } from "@/lib/common/schemas";
import { transaction } from "@/lib/db/client";
import { accessOf } from "./actor";
import { hashOf } from "./secrets";

export const joinSchema = z.strictObject({
  code: z.string().max(100),
  name: textSchema(200).min(1),
  /** Only the first admin gives one; an invitation carries its own. */
  email: z.email().max(320).toLowerCase().optional(),
  password: z.string().min(10, "must be at least 10 characters").max(128),
});

/** Uses up an invitation to make an account, and gives what signs in to it. */
export function join(input: unknown): Promise<{ email: string; password: string }> {
  const { code, name, password, ...given } = parseInput(joinSchema, input);
  return transaction(async (tx) => {
    const where = { hash: hashOf(code), expiresAt: { gt: new Date() } };
    const invitation = await tx.invitation.findFirst({ where });
    // Of two people who follow one link at once, only one deletes it.
    const { count } = await tx.invitation.deleteMany({ where });
    if (!invitation || count === 0) {
      throw new Refusal("not-found", "This link has been used, or has expired. Ask for a new one.");
    }
    const email = invitation.email ?? given.email;
    if (!email) throw invalidField("email", "is required");
    if (await tx.user.findUnique({ where: { email } })) {
      throw new Refusal("conflict", `${email} already has an account.`);
    }
    const { role, allSites, sites } = invitation;
    const id = randomUUID();
    const credential = { id, accountId: id, providerId: "credential" };
    const accounts = { create: { ...credential, password: await hashPassword(password) } };
    await tx.user.create({ data: { id, name, email, role, allSites, sites, accounts } });
    const access = accessOf(invitation);
    await audit(tx, { name }, { action: "person.join", subject: email, detail: access });
    return { email, password };
  });
}
