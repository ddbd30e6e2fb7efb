import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { textSchema } from "@/lib/common/schemas";
import { transaction } from "@/lib/platform/db/client";
import { columnsOf, emailSchema } from "./access";
import { audit } from "./audit";
import { findInvitation } from "./invitations";
import { passwordSchema } from "./password";
import type { Credentials } from "./session";

export const joinSchema = z.strictObject({
  code: z.string().max(100),
  name: textSchema(200).min(1, "is required"),
  /** Only the first admin gives one; an invitation carries its own. */
  email: emailSchema.optional(),
  password: passwordSchema,
});

/** Uses up an invitation to make an account, and gives what signs in to it. */
export async function join(input: unknown): Promise<Credentials> {
  const { code, name, password, ...given } = parseInput(joinSchema, input);
  return transaction(async (tx) => {
    const invitation = await findInvitation(code, tx);
    // Of two people who follow one link at once, only one deletes it.
    const used = invitation && (await tx.invitation.deleteMany({ where: { id: invitation.id } }));
    if (!invitation || !used?.count) {
      throw new Refusal("not-found", "This link has been used, or has expired. Ask for a new one.");
    }
    const email = invitation.email ?? given.email;
    if (!email) throw invalidField("email", "is required");
    if (await tx.user.findUnique({ where: { email } })) {
      throw new Refusal("conflict", `${email} already has an account.`);
    }
    const id = randomUUID();
    const credential = { id, accountId: id, providerId: "credential" };
    const accounts = { create: { ...credential, password: await hashPassword(password) } };
    await tx.user.create({ data: { id, name, email, ...columnsOf(invitation), accounts } });
    // Whoever has seen the server's output must not be able to make a second admin.
    if (invitation.role === "admin") await tx.invitation.deleteMany({ where: { email: null } });
    const { role, sites } = invitation;
    await audit(tx, { name }, { action: "person.join", subject: email, detail: { role, sites } });
    return { email, password };
  });
}
