/** The values that a rule watches, from assessments, readings and surveys. In SI. */
import { HOUR, SECOND, type Span } from "@/lib/common/time";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import type { TimedLevel } from "@/lib/monitoring/instruments/readings/quality";
import { FLAG_MEANINGS, type Flag, isSuspect } from "@/lib/monitoring/instruments/readings/reading";
import { inService } from "@/lib/monitoring/instruments/service";
import { type Rule, thresholdsOf, type Watch, watchableOf } from "@/lib/monitoring/site/rule";
import { type Assessment, groupedByTime, lowestCredibleOf } from "../evidence/assessment";
import type { Sample } from "./decide";

export type Rated = Pick<
  Assessment,
  "time" | "mechanism" | "factorOfSafety" | "lowestCredible" | "remarks"
>;

/** The lowest watched factor at each time. An unknown mechanism might be lower still. */
export function factorSamples({ mechanism }: Watch, assessments: readonly Rated[]): Sample[] {
  const watched = assessments.filter((one) => !mechanism || one.mechanism === mechanism);
  return groupedByTime(watched).map((group) => {
    const factors = group.flatMap(({ factorOfSafety }) => factorOfSafety ?? []);
    const credible = lowestCredibleOf(group);
    return {
      time: group[0].time,
      value: factors.length > 0 ? Math.min(...factors) : null,
      partial: credible === null,
      credible: credible ?? undefined,
      remarks: [...new Set(group.flatMap(({ remarks }) => remarks))],
    };
  });
}

/** How far back a watch looks, in milliseconds; 0 for one that takes each reading alone. */
export function windowOf(watch: Watch): number {
  return watchableOf(watch).isWindowed ? (watch.windowHours ?? 24) * HOUR : 0;
}

/**
 * A value for each usable reading that was taken in service. The first window's worth have too
 * little before them.
 */
export function levelSamples(
  watch: Watch,
  gauge: Gauge,
  waterUnitWeight: number,
  readings: readonly (TimedLevel & { flags: Flag[] })[],
): Sample[] {
  const watchable = watchableOf(watch);
  if (watchable.source !== "levels") return [];
  const values = watchable.values(readings, { gauge, waterUnitWeight, window: windowOf(watch) });
  return readings.map(({ time, flags }, i) => ({
    time,
    value: inService(gauge, time) ? values[i] : null,
    ...(isSuspect(flags) && {
      remarks: [`The reading is suspect: ${flags.map((flag) => FLAG_MEANINGS[flag]).join("; ")}.`],
    }),
  }));
}

/**
 * The hours that pass in a time without a reading or an assessment: as it begins, as each
 * threshold goes by, and as it ends.
 */
export function gapSamples(rule: Rule, { from, to }: Span): Sample[] {
  const crossings = Object.values(thresholdsOf(rule))
    .map((hours) => from + hours * HOUR + SECOND)
    .filter((time) => time > from && time < to)
    .sort((a, b) => a - b);
  return [from, ...crossings, to].map((time) => ({ time, value: (time - from) / HOUR }));
}
