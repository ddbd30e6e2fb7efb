import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import type { Tx } from "@/lib/platform/db/client";
import { requestCheck } from "@/lib/services/sites/requests";
import type { Site, Stored } from "@/lib/services/sites/site";
import { followChanges, holdGauges } from "./changes";
import type { NewReading, Origin } from "./rows";
import { settle, type Settled } from "./settle";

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
  const results = await writeReadings(tx, site, batches, origin);
  if (results.some(({ changed }) => changed)) await requestCheck(tx, site.id);
  return results;
}

/** The same for a caller with more to write, who calls `requestCheck` once, at its end. */
export async function writeReadings(
  tx: Tx,
  site: Site,
  batches: readonly Batch[],
  origin: Origin,
): Promise<Settled[]> {
  const gauges = batches.map(({ gauge }) => gauge);
  await holdGauges(tx, site, gauges);
  const results: Settled[] = [];
  for (const { gauge, readings } of batches.filter((batch) => batch.readings.length > 0)) {
    const span = { from: readings[0].time, to: readings[readings.length - 1].time };
    results.push(await settle(tx, site, gauge, span, { ...origin, readings }));
  }
  await followChanges(tx, site, results);
  return results;
}
