/** What follows from a change to a gauge's record. */
import type { Span } from "@/lib/common/time";
import { barometerOf, type Gauge } from "@/lib/monitoring/instruments/instrument";
import { BAROMETER_REACH } from "@/lib/monitoring/instruments/readings/air-pressure";
import type { Tx } from "@/lib/platform/db/client";
import { sql, type Sql, timestamp } from "@/lib/platform/db/sql";
import { gaugesOf, type Site, type Stored } from "@/lib/services/sites/site";
import { summariseDays } from "./days";
import { CLOCK_ALLOWANCE } from "./entries";
import { settle } from "./settle";

export interface RecordChange {
  gauge: Stored<Gauge>;
  /** The readings that were added, removed or derived differently; null if none were. */
  changed: Span | null;
  /** The time of the first that was added. */
  firstAdded?: number;
}

function correctedBy(site: Site, barometer: Gauge): Stored<Gauge>[] {
  return gaugesOf(site).filter((gauge) => barometerOf(gauge) === barometer.id);
}

/** Keeps other writers off these gauges, and off those that they correct, until the commit. */
export async function holdGauges(
  tx: Tx,
  site: Site,
  gauges: readonly Stored<Gauge>[],
): Promise<void> {
  const rowIds = gauges
    .flatMap((gauge) => [gauge, ...correctedBy(site, gauge)])
    .map(({ rowId }) => rowId);
  await tx.$executeRaw`SELECT FROM "Instrument" WHERE id = ANY(${rowIds}::int[]) ORDER BY id FOR NO KEY UPDATE`;
}

/** Corrects again what a barometer corrects, and marks the evidence that must be weighed again. */
export async function followChanges(
  tx: Tx,
  site: Site,
  changes: readonly RecordChange[],
): Promise<void> {
  for (const { gauge, changed, firstAdded } of changes) {
    if (!changed) continue;
    await summariseDays(tx, gauge.rowId, changed);
    await markChanged(tx, gauge, changed, firstAdded);
    const around = { from: changed.from - BAROMETER_REACH, to: changed.to + BAROMETER_REACH };
    for (const other of correctedBy(site, gauge)) {
      await followChanges(tx, site, [await settle(tx, site, other, around)]);
    }
  }
}

/** A reading from a fast clock counts from its arrival, which for a new one is now. */
async function markChanged(
  tx: Tx,
  { rowId }: Stored<Gauge>,
  { from, to }: Span,
  firstAdded?: number,
): Promise<void> {
  const arrived = (time: number): Sql =>
    sql`greatest(least(${timestamp(time)}, now()), ${timestamp(time - CLOCK_ALLOWANCE)})`;
  const start = from === firstAdded ? arrived(from) : timestamp(from - CLOCK_ALLOWANCE);
  await tx.$executeRaw`
    INSERT INTO "ChangedSpan" ("instrumentId", "from", "to", "freshFrom")
    VALUES (${rowId}, ${start}, ${timestamp(to)}, ${firstAdded === undefined ? null : arrived(firstAdded)})`;
}
