/** A section's history for a chart: thinned in the database, without losing a low or a high. */
import type { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { spanOf } from "@/lib/common/paging";
import { bucketWidth, chartQuerySchema } from "@/lib/common/thinning";
import type { Span } from "@/lib/common/time";
import { fromSi } from "@/lib/common/units";
import { groupedByTime } from "@/lib/monitoring/evidence/assessment";
import { frameOf, type HistoryFrame } from "@/lib/monitoring/evidence/frame";
import { convertSection } from "@/lib/monitoring/site/convert";
import type { Section } from "@/lib/monitoring/site/section";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { between, during, sql } from "@/lib/platform/db/sql";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { findSection } from "@/lib/services/sites/site";
import { assessmentOf, inSiteUnits } from "./rows";

/** In the site's units, with times in epoch milliseconds. */
export interface History {
  /** The width of a bucket in milliseconds. */
  bucket: number;
  frames: HistoryFrame[];
  /** The section as it was, by the number of its revision. */
  revisions: Record<number, Section>;
}

export async function getHistory(
  actor: Actor,
  siteId: string,
  sectionId: string,
  input: z.input<typeof chartQuerySchema>,
): Promise<History> {
  const site = await openSite(actor, siteId);
  const query = parseInput(chartQuerySchema, input);
  const { rowId, timeline } = findSection(site, sectionId);
  const revisions = Object.fromEntries(
    timeline.map(({ number, section }) => [number, convertSection(section, fromSi(site.units))]),
  );
  const span = await assessedPart(rowId, spanOf(query));
  if (!span) return { bucket: 0, frames: [], revisions };
  const bucket = bucketWidth(span, query.buckets);
  const rows = await extremes(rowId, span, bucket);
  // Rows of a revision that has been replaced are waiting to be assessed again.
  const current = rows.filter(({ revision }) => revision in revisions);
  const assessments = current.map((row) => inSiteUnits(assessmentOf(row), site.units));
  return { bucket, frames: groupedByTime(assessments).map(frameOf), revisions };
}

async function assessedPart(sectionId: number, span: Span): Promise<Span | null> {
  const end = (time: "asc" | "desc"): Promise<{ time: Date } | null> =>
    db().assessment.findFirst({
      where: { sectionId, time: between(span) },
      orderBy: { time },
      select: { time: true },
    });
  const [first, last] = [await end("asc"), await end("desc")];
  return first && last && { from: first.time.getTime(), to: last.time.getTime() };
}

/** For each bucket and mechanism: its lowest, lowest credible, highest and first unknown. And the last. */
function extremes(sectionId: number, span: Span, width: number): Promise<Prisma.AssessmentModel[]> {
  const factorWithTime = sql`ARRAY["factorOfSafety", date_part('epoch', time)]`;
  return db().$queryRaw`
    WITH buckets AS (
      SELECT min(${factorWithTime}) AS low,
        max(${factorWithTime}) FILTER (WHERE "factorOfSafety" IS NOT NULL) AS high,
        min(ARRAY["lowestCredible", date_part('epoch', time)]) FILTER (WHERE "lowestCredible" IS NOT NULL) AS credible,
        min(time) FILTER (WHERE "factorOfSafety" IS NULL) AS unknown
      FROM "Assessment" WHERE "sectionId" = ${sectionId} AND ${during(sql`time`, span)}
      GROUP BY floor(date_part('epoch', time) * 1000 / ${width}::float8), mechanism)
    SELECT * FROM "Assessment" WHERE "sectionId" = ${sectionId} AND time = ANY(ARRAY(
      SELECT unnest(ARRAY[to_timestamp(low[2]), to_timestamp(high[2]), to_timestamp(credible[2]), unknown])::timestamptz(3)
      FROM buckets
      UNION SELECT ${new Date(span.to)}::timestamptz))
    ORDER BY time, mechanism`;
}
