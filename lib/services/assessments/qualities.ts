import type { Span } from "@/lib/common/time";
import type { Quality } from "@/lib/monitoring/evidence/evidence";
import { db } from "@/lib/platform/db/client";
import { during, epochOf, sql } from "@/lib/platform/db/sql";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { findSection } from "@/lib/services/sites/site";

export type QualityCounts = Record<Quality, number>;

/** How many times a section was assessed in a span, by the worst quality among its mechanisms. */
export async function countQualities(
  actor: Actor,
  siteId: string,
  sectionId: string,
  span: Span,
): Promise<QualityCounts> {
  const { rowId } = findSection(await openSite(actor, siteId), sectionId);
  const [counts] = await db().$queryRaw<QualityCounts[]>`
    SELECT count(*) FILTER (WHERE good)::int AS good,
      count(*) FILTER (WHERE NOT good AND answered)::int AS degraded,
      count(*) FILTER (WHERE NOT answered)::int AS unknown
    FROM (
      SELECT every(quality = 'good') AS good, every(quality <> 'unknown') AS answered
      FROM "Assessment" WHERE "sectionId" = ${rowId} AND ${during(sql`time`, span)} GROUP BY time) times`;
  return counts;
}

export interface DoubtedInput extends Span {
  instrument: string;
  assessments: number;
}

/** Each instrument that was doubtful in some of a section's assessments, from the first to the last. */
export async function listDoubted(
  actor: Actor,
  siteId: string,
  sectionId: string,
  span: Span,
): Promise<DoubtedInput[]> {
  const { rowId } = findSection(await openSite(actor, siteId), sectionId);
  return db().$queryRaw`
    SELECT doubt ->> 'instrument' AS instrument, count(DISTINCT time)::int AS assessments,
      ${epochOf(sql`min(time)`)} AS "from", ${epochOf(sql`max(time)`)} AS "to"
    FROM "Assessment", jsonb_array_elements(doubts) doubt
    WHERE "sectionId" = ${rowId} AND ${during(sql`time`, span)} AND doubt ->> 'standing' = 'doubtful'
    GROUP BY 1 ORDER BY 1`;
}
