import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf } from "@/lib/common/paging";
import { idSchema } from "@/lib/common/schemas";
import { db } from "@/lib/platform/db/client";
import { type Actor, requireRole } from "./actor";

export const auditQuerySchema = listQuerySchema.extend({
  site: idSchema.optional(),
  /** The kind of thing that changed, such as `reading` or `person`. */
  kind: idSchema.optional(),
});

export const auditEntrySchema = z.object({
  id: z.int(),
  time: z.date(),
  by: z.string(),
  action: z.string(),
  site: z.string().nullable(),
  subject: z.string(),
  detail: z.unknown(),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

/** An engineer may read a site's entries. The rest, which name people, are for admins. */
export async function listAudit(
  actor: Actor,
  input: z.input<typeof auditQuerySchema>,
): Promise<Page<AuditEntry>> {
  requireRole(actor, input.site ? "engineer" : "admin", input.site);
  const query = parseInput(auditQuerySchema, input);
  const id = { gt: actor.sites === null ? 0 : await lastDeletion(query.site) };
  return pageOf(query, async ({ time, order, ...page }) => {
    const action = query.kind && { startsWith: `${query.kind}.` };
    const rows = await db().auditEntry.findMany({
      where: { siteId: query.site, action, time, id },
      orderBy: [{ time: order }, { id: order }],
      ...page,
    });
    return rows.map(({ siteId, ...entry }) => ({ ...entry, site: siteId }));
  });
}

/** What came before it is about another site that had the same id. */
async function lastDeletion(siteId: string | undefined): Promise<number> {
  const where = { siteId, action: "site.delete" };
  return (await db().auditEntry.aggregate({ where, _max: { id: true } }))._max.id ?? 0;
}
