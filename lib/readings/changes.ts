/** What follows from a change to a gauge's record. */
import { ALL_TIME, type Span } from "@/lib/common/time";
import type { Tx } from "@/lib/db/client";
import { instrumentsOf } from "@/lib/domain/site/section";
import { BAROMETER_REACH } from "@/lib/instruments/air-pressure";
import { barometerOf, type Gauge } from "@/lib/instruments/instrument";
import { markStale } from "@/lib/jobs/requests";
import { gaugesOf, type Site, type Stored } from "@/lib/sites/site";
import { summariseDays } from "./days";
import { levelsAfter } from "./levels";
import { settle } from "./settle";

export interface Change {
  gauge: Stored<Gauge>;
  /** The readings that were added, removed or derived differently; null if none were. */
  changed: Span | null;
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

/** Corrects again what a barometer corrects, and marks the history that must be assessed again. */
export async function followChanges(tx: Tx, site: Site, changes: readonly Change[]): Promise<void> {
  for (const { gauge, changed } of changes) {
    if (!changed) continue;
    await summariseDays(tx, gauge.rowId, changed);
    await markHistory(tx, site, gauge, changed);
    const around = { from: changed.from - BAROMETER_REACH, to: changed.to + BAROMETER_REACH };
    for (const other of correctedBy(site, gauge)) {
      await followChanges(tx, site, [await settle(tx, site, other, around)]);
    }
  }
}

/** A reading stays in the analysis until the gauge's next usable one. */
async function markHistory(tx: Tx, site: Site, gauge: Stored<Gauge>, changed: Span): Promise<void> {
  const sections = site.sections.filter(({ timeline }) =>
    timeline.some(({ section }) => instrumentsOf(section).includes(gauge.id)),
  );
  if (sections.length === 0) return;
  const next = (await levelsAfter(tx, gauge, changed.to, 1)).at(0);
  await markStale(tx, sections, { from: changed.from, to: next?.time ?? ALL_TIME.to });
}
