import { ALL_TIME, HOUR, MINUTE } from "@/lib/common/time";
import type { Tx } from "@/lib/db/client";
import type { Gauge } from "@/lib/instruments/instrument";
import { requestCheck } from "@/lib/jobs/requests";
import type { Site, Stored } from "@/lib/sites/site";
import { followChanges, holdGauges } from "./changes";
import { latestRecords } from "./levels";
import type { NewReading, Origin } from "./rows";
import { settle, type Settled } from "./settle";

/** A clock may run this far fast. A later time is a slip, and would stay "the latest" for long. */
export const CLOCK_ALLOWANCE = 15 * MINUTE;

/** A breach among new readings no older than this is news, even if it has ended. */
const FRESH_FOR = 48 * HOUR;

export interface Batch {
  gauge: Stored<Gauge>;
  /** In order of time, with no time repeated, and in units that the gauge can be read in. */
  readings: readonly NewReading[];
}

/**
 * Adds the readings that are new, within `writeToSite`, and asks for all that follows from them.
 * Conflicts are left out and returned: the caller decides whether to go on.
 */
export async function storeReadings(
  tx: Tx,
  site: Site,
  batches: readonly Batch[],
  origin: Origin,
): Promise<Settled[]> {
  const { results, freshFrom } = await writeReadings(tx, site, batches, origin);
  if (results.some(({ changed }) => changed)) await requestCheck(tx, site.id, freshFrom);
  return results;
}

/** The same for a caller with more to write, who calls `requestCheck` once, at its end. */
export async function writeReadings(
  tx: Tx,
  site: Site,
  batches: readonly Batch[],
  origin: Origin,
): Promise<{ results: Settled[]; freshFrom?: number }> {
  const gauges = batches.map(({ gauge }) => gauge);
  await holdGauges(tx, site, gauges);
  const records = await latestRecords(tx, gauges, ALL_TIME.to);
  const results: Settled[] = [];
  let freshFrom = Infinity;
  for (const { gauge, readings } of batches.filter((batch) => batch.readings.length > 0)) {
    const span = { from: readings[0].time, to: readings[readings.length - 1].time };
    results.push(await settle(tx, site, gauge, span, { ...origin, readings }));
    const known = Math.max(
      records.get(gauge.rowId)?.attempt?.time ?? -Infinity,
      Date.now() - FRESH_FOR,
    );
    freshFrom = Math.min(freshFrom, readings.find(({ time }) => time > known)?.time ?? Infinity);
  }
  await followChanges(tx, site, results);
  return { results, freshFrom: Number.isFinite(freshFrom) ? freshFrom : undefined };
}
