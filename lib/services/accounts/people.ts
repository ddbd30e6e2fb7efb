import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { textSchema } from "@/lib/common/schemas";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { accessOf, accessSchema, columnsOf } from "./access";
import { type Actor, requireRole, signInFirst } from "./actor";
import { audit } from "./audit";

export const personSchema = accessSchema.extend({
  id: z.string(),
  name: z.string(),
  email: z.string(),
});
export type ListedPerson = z.infer<typeof personSchema>;

function personOf(row: Prisma.UserModel): ListedPerson {
  return { id: row.id, name: row.name, email: row.email, ...accessOf(row) };
}

export async function findPerson(tx: Tx, idOrEmail: string): Promise<ListedPerson> {
  const key = textSchema(320).toLowerCase().safeParse(idOrEmail).data ?? "";
  const row = await tx.user.findFirst({ where: { OR: [{ id: key }, { email: key }] } });
  if (!row) throw new Refusal("not-found", `There is no account for ${idOrEmail}.`);
  return personOf(row);
}

/** The person who is signed in. */
export async function getSelf({ role, userId }: Actor): Promise<ListedPerson> {
  if (role === null) throw signInFirst();
  if (!userId)
    throw new Refusal("forbidden", "This is for people who sign in, and not for tokens.");
  return findPerson(db(), userId);
}

export async function listPeople(actor: Actor): Promise<ListedPerson[]> {
  requireRole(actor, "admin");
  return (await db().user.findMany({ orderBy: { name: "asc" } })).map(personOf);
}

/** It takes effect on their next request. */
export async function setAccess(actor: Actor, idOrEmail: string, input: unknown): Promise<void> {
  requireRole(actor, "admin");
  const after = parseInput(accessSchema, input);
  await keepingAnAdmin(async (tx) => {
    const { id, email, role, sites } = await findPerson(tx, idOrEmail);
    await tx.user.update({ where: { id }, data: columnsOf(after) });
    await audit(tx, actor, {
      action: "person.change",
      subject: email,
      detail: { before: { role, sites }, after },
    });
  });
}

/** What they entered keeps their name. */
export async function removePerson(actor: Actor, idOrEmail: string): Promise<void> {
  requireRole(actor, "admin");
  await keepingAnAdmin(async (tx) => {
    const { id, email } = await findPerson(tx, idOrEmail);
    await tx.user.delete({ where: { id } });
    await audit(tx, actor, { action: "person.remove", subject: email });
  });
}

function keepingAnAdmin(change: (tx: Tx) => Promise<void>): Promise<void> {
  return transaction(async (tx) => {
    // Two admins who remove each other at once must take turns.
    const admins = await tx.$executeRaw`
      SELECT FROM "User" WHERE role = 'admin' AND "allSites" ORDER BY id FOR NO KEY UPDATE`;
    await change(tx);
    if (admins > 0 && (await tx.user.count({ where: { role: "admin", allSites: true } })) === 0) {
      throw new Refusal("conflict", "That would leave no admin of all sites. Make another first.");
    }
  });
}
