import { DAY, intervalStart, type Span } from "@/lib/common/time";
import { SUSPECT_FLAGS } from "@/lib/monitoring/instruments/readings/reading";
import type { Tx } from "@/lib/platform/db/client";
import { between, during, sql } from "@/lib/platform/db/sql";

/**
 * A reading as `[level, seconds since the epoch, 1 if suspect]`. Arrays compare by their first
 * element, so `min` and `max` of this find an extreme and its time in one pass.
 */
export const LEVEL_WITH_TIME = sql`ARRAY[level, date_part('epoch', time), (flags && ${[...SUSPECT_FLAGS]}::text[])::int]`;

/** Brings the daily extremes up to date with the readings of a span. */
export async function summariseDays(
  tx: Tx,
  instrumentId: number,
  { from, to }: Span,
): Promise<void> {
  const days = { from: intervalStart(from, DAY), to: intervalStart(to, DAY) + DAY - 1 };
  await tx.readingDay.deleteMany({ where: { instrumentId, day: between(days) } });
  await tx.$executeRaw`
    INSERT INTO "ReadingDay"
      ("instrumentId", day, low, "lowTime", "lowSuspect", high, "highTime", "highSuspect", total)
    SELECT ${instrumentId}, day, low[1], to_timestamp(low[2]), low[3] = 1,
      high[1], to_timestamp(high[2]), high[3] = 1, total
    FROM (
      SELECT date_trunc('day', time) AS day, sum(level) AS total,
        min(${LEVEL_WITH_TIME}) AS low, max(${LEVEL_WITH_TIME}) AS high
      FROM "Reading"
      WHERE "instrumentId" = ${instrumentId} AND level IS NOT NULL AND ${during(sql`time`, days)}
      GROUP BY 1) days`;
}
