/** Readings for a chart: thinned in the database, without losing a peak or a trough. */
import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { spanOf } from "@/lib/common/paging";
import { epochSchema, idSchema } from "@/lib/common/schemas";
import { bucketWidth, chartQuerySchema } from "@/lib/common/thinning";
import { DAY, intervalStart, type Span } from "@/lib/common/time";
import { fromSi, unitOf } from "@/lib/common/units";
import { type Gauge, isRainGauge, levelQuantity } from "@/lib/monitoring/instruments/instrument";
import { withGaps } from "@/lib/monitoring/status/silences";
import { db } from "@/lib/platform/db/client";
import { during, epochOf, sql, type Sql } from "@/lib/platform/db/sql";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { findGauge, gaugesOf, type Site, type Stored } from "@/lib/services/sites/site";
import { allowancesOf } from "./allowance";
import { LEVEL_WITH_TIME } from "./days";

export const seriesQuerySchema = chartQuerySchema.extend({
  /** Ids with commas between them; every gauge by default. */
  instruments: z
    .string()
    .transform((text) => text.split(","))
    .pipe(z.array(idSchema))
    .optional(),
});

const seriesPointSchema = z.object({
  time: epochSchema,
  value: z.number().nullable().describe("Null marks a gap."),
  suspect: z.boolean().optional(),
});
type SeriesPoint = z.infer<typeof seriesPointSchema>;

export const readingSeriesSchema = z.object({
  instrument: z.string(),
  unit: z.string(),
  bucket: z.number().describe("In milliseconds. A rain gauge's points are totals over one."),
  points: z.array(seriesPointSchema),
});
export type ReadingSeries = z.infer<typeof readingSeriesSchema>;

/** `low` and `high` are as `LEVEL_WITH_TIME` makes them. */
interface Bucket {
  low: number[];
  high: number[];
  total: number;
}

interface Recorded extends Span {
  last: number[];
}

export async function getSeries(
  actor: Actor,
  siteId: string,
  input: z.input<typeof seriesQuerySchema>,
): Promise<ReadingSeries[]> {
  const site = await openSite(actor, siteId);
  const query = parseInput(seriesQuerySchema, input);
  const gauges = query.instruments?.map((id) => findGauge(site, id)) ?? gaugesOf(site);
  const allowance = await allowancesOf(site.id);
  const series: ReadingSeries[] = [];
  for (const gauge of gauges)
    series.push(await seriesOf(site, gauge, spanOf(query), query.buckets, allowance(gauge)));
  return series;
}

async function seriesOf(
  site: Site,
  gauge: Stored<Gauge>,
  asked: Span,
  count: number,
  allowed: number,
): Promise<ReadingSeries> {
  const quantity = levelQuantity(gauge);
  const label = { instrument: gauge.id, unit: unitOf(quantity, site.units) };
  const recorded = await recordedPart(gauge, asked);
  if (!recorded) return { ...label, bucket: 0, points: [] };
  const bucket = bucketWidth(recorded, count);
  const buckets = await bucketsOf(gauge, recorded, bucket);
  const point = ([level, seconds, suspect]: number[]): SeriesPoint => ({
    time: Math.round(seconds * 1000),
    value: fromSi(site.units)(level, quantity),
    ...(suspect === 1 && { suspect: true }),
  });
  const points = isRainGauge(gauge)
    ? buckets.map(({ high, total }) => point(high.with(0, total)))
    : withGaps(levelsOf(buckets, recorded).map(point), gauge, { allowed, bucket });
  return { ...label, bucket, points };
}

/** The part of a span that has levels, with the last of them as `LEVEL_WITH_TIME` makes it. */
async function recordedPart({ rowId }: Stored<Gauge>, span: Span): Promise<Recorded | undefined> {
  const levels = sql`
    FROM "Reading" WHERE "instrumentId" = ${rowId} AND level IS NOT NULL AND ${during(sql`time`, span)}`;
  const rows = await db().$queryRaw<Recorded[]>`
    SELECT (SELECT ${epochOf(sql`min(time)`)} ${levels}) AS "from", ${epochOf(sql`time`)} AS "to",
      ${LEVEL_WITH_TIME} AS last
    ${levels} ORDER BY time DESC LIMIT 1`;
  return rows.at(0);
}

function bucketsOf({ rowId }: Stored<Gauge>, span: Span, width: number): Promise<Bucket[]> {
  const readings = (part: Span): Sql => sql`
    SELECT time, ${LEVEL_WITH_TIME} AS low, ${LEVEL_WITH_TIME} AS high, level AS total FROM "Reading"
    WHERE "instrumentId" = ${rowId} AND level IS NOT NULL AND ${during(sql`time`, part)}`;
  const whole = { from: intervalStart(span.from, DAY) + DAY, to: intervalStart(span.to, DAY) - 1 };
  const days = sql`
    SELECT day, ARRAY[low, date_part('epoch', "lowTime"), "lowSuspect"::int],
      ARRAY[high, date_part('epoch', "highTime"), "highSuspect"::int], total
    FROM "ReadingDay" WHERE "instrumentId" = ${rowId} AND ${during(sql`day`, whole)}`;
  const source =
    width >= DAY && whole.from < whole.to
      ? sql`${readings({ ...span, to: whole.from - 1 })} UNION ALL ${days}
          UNION ALL ${readings({ ...span, from: whole.to + 1 })}`
      : readings(span);
  return db().$queryRaw`
    SELECT floor(date_part('epoch', time) * 1000 / ${width}::float8) AS bucket,
      min(low) AS low, max(high) AS high, sum(total) AS total
    FROM (${source}) source GROUP BY 1 ORDER BY 1`;
}

/** The extremes, and then the last reading, which a chart gives as the latest. */
function levelsOf(buckets: Bucket[], { last }: Recorded): number[][] {
  const extremes = buckets.flatMap(extremesOf);
  return last[1] === extremes.at(-1)?.[1] ? extremes : [...extremes, last];
}

function extremesOf({ low, high }: Bucket): number[][] {
  return low[1] === high[1] ? [low] : [low, high].sort((a, b) => a[1] - b[1]);
}
