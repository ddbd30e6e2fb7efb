/** One-time links are the only way to an account. */
import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { rowIdOf } from "@/lib/common/schemas";
import { DAY } from "@/lib/common/time";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { settings } from "@/lib/platform/runtime/settings";
import { type Access, accessOf, accessSchema, columnsOf, emailSchema } from "./access";
import { type Actor, requireRole } from "./actor";
import { audit } from "./audit";
import { hashOf, newSecret } from "./secrets";

const LINK_LIFE = 7 * DAY;

export const invitationSchema = accessSchema.extend({ email: emailSchema });

export const listedInvitationSchema = accessSchema.extend({
  id: z.int(),
  email: z.string().nullable().describe("Null on the link that makes the first admin."),
  expiresAt: z.date(),
});
export type Invitation = z.infer<typeof listedInvitationSchema>;

/** Replaces any earlier link for the same address, and gives the new one's path. */
export async function newLinkPath(
  tx: Tx,
  actor: Actor,
  email: string | null,
  access: Access,
): Promise<string> {
  await tx.invitation.deleteMany({ where: { email } });
  const code = newSecret();
  const expiresAt = new Date(Date.now() + LINK_LIFE);
  await tx.invitation.create({
    data: { hash: hashOf(code), email, ...columnsOf(access), createdBy: actor.name, expiresAt },
  });
  return `/join/${code}`;
}

export async function invite(actor: Actor, input: unknown): Promise<{ link: string }> {
  requireRole(actor, "admin");
  const { email, ...access } = parseInput(invitationSchema, input);
  return transaction(async (tx) => {
    if (await tx.user.findUnique({ where: { email } })) {
      throw Refusal.ofFields("conflict", [{ field: "email", message: "already has an account" }]);
    }
    await audit(tx, actor, { action: "person.invite", subject: email, detail: access });
    return { link: settings().address + (await newLinkPath(tx, actor, email, access)) };
  });
}

function invitationOf(row: Prisma.InvitationModel): Invitation {
  return { id: row.id, email: row.email, expiresAt: row.expiresAt, ...accessOf(row) };
}

/** Knowing the code is all the right that this needs. */
export async function findInvitation(code: string, tx: Tx = db()): Promise<Invitation | null> {
  const row = await tx.invitation.findUnique({
    where: { hash: hashOf(code), expiresAt: { gt: new Date() } },
  });
  return row && invitationOf(row);
}

export async function listInvitations(actor: Actor): Promise<Invitation[]> {
  requireRole(actor, "admin");
  const where = { expiresAt: { gt: new Date() } };
  return (await db().invitation.findMany({ where, orderBy: { id: "asc" } })).map(invitationOf);
}

export async function withdrawInvitation(actor: Actor, id: string): Promise<void> {
  requireRole(actor, "admin");
  await transaction(async (tx) => {
    const invitation = await tx.invitation.findUnique({ where: { id: rowIdOf(id) } });
    if (!invitation) throw new Refusal("not-found", `There is no invitation ${id}.`);
    await tx.invitation.deleteMany({ where: { id: invitation.id } });
    await audit(tx, actor, {
      action: "person.uninvite",
      subject: invitation.email ?? "First admin",
    });
  });
}
