/** Engineers' remarks, marked on the time axis. The public sees none of them. */
import { z } from "zod";
import { parseInput, Refusal } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf } from "@/lib/common/paging";
import { rowIdOf, textSchema, timeSchema } from "@/lib/common/schemas";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { openSite, writeToSite } from "./open";
import { markChanged } from "./requests";

export const noteSchema = z.strictObject({ time: timeSchema, text: textSchema(2000).min(1) });

export const listedNoteSchema = z.object({
  id: z.int(),
  time: z.date(),
  text: z.string(),
  createdBy: z.string(),
});
export type Note = z.infer<typeof listedNoteSchema>;

const FIELDS = { id: true, time: true, text: true, createdBy: true } as const;

export async function listNotes(
  actor: Actor,
  siteId: string,
  input: z.input<typeof listQuerySchema>,
): Promise<Page<Note>> {
  const site = await openSite(actor, siteId);
  const query = parseInput(listQuerySchema, input);
  if (!site.role) return { items: [] };
  return pageOf(query, ({ time, order, ...page }) =>
    db().note.findMany({
      where: { siteId, time },
      orderBy: [{ time: order }, { id: order }],
      select: FIELDS,
      ...page,
    }),
  );
}

export function addNote(actor: Actor, siteId: string, input: unknown): Promise<Note> {
  return writeToSite(actor, siteId, "engineer", async (tx) => {
    const { time, text } = parseInput(noteSchema, input);
    const data = { siteId, time: new Date(time), text, createdBy: actor.name };
    const note = await tx.note.create({ data, select: FIELDS });
    await markChanged(tx, siteId);
    return note;
  });
}

export function removeNote(actor: Actor, siteId: string, id: string): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx) => {
    const note = await tx.note.findFirst({ where: { siteId, id: rowIdOf(id) }, select: FIELDS });
    if (!note) throw new Refusal("not-found", `The site has no note ${id}.`);
    await tx.note.deleteMany({ where: { id: note.id } });
    await audit(tx, actor, { action: "note.remove", siteId, subject: id, detail: note });
    await markChanged(tx, siteId);
  });
}
