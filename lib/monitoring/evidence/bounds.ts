/** The worst that a gauge could credibly read now, where its own reading is not enough. In SI. */
import { DAY, YEAR } from "@/lib/common/time";
import { antecedentAfter, bandOf, type GaugeRecord, levelOfBand } from "./record";
import { USUAL_FASTEST } from "./river-anomalies";

/** The level to which the river has soaked the bank, and the highest that it has been. */
export interface Antecedent {
  level: number;
  peak: number;
}

/**
 * The lowest and highest levels that a river could have reached since it was last trusted: within
 * its record's range, and at twice its fastest change. A short record says too little of either.
 */
export function riverBounds(record: GaugeRecord, toe: number, time: number): [number, number] {
  const { range, sound = record.trusted, failed } = record;
  if (!range || !sound) return [toe, toe];
  const isShort = sound.time - range.since < YEAR;
  const fastest = 2 * Math.max(record.fastestRise, record.fastestFall);
  const reach =
    (Math.max(fastest, isShort ? USUAL_FASTEST : 0) * Math.max(0, time - sound.time)) / DAY;
  // A gauge runs dry only when the river is lower than any that it can read.
  if (failed?.flag === "dry") return [Math.min(toe, range.low), range.low];
  const floor = isShort ? Math.min(toe, range.low) : range.low;
  return [Math.max(floor, sound.level - reach), Math.min(range.high, sound.level + reach)];
}

/** With `level`, as it would be were the river there now. */
export function antecedentOf(
  river: GaugeRecord | undefined,
  time: number,
  level = -Infinity,
): Antecedent | undefined {
  if (!river?.trusted) return undefined;
  const antecedent = antecedentAfter(
    river.antecedent,
    river.trusted.level,
    time - river.trusted.time,
  );
  return { level: Math.max(antecedent, river.trusted.level, level), peak: level };
}

/**
 * The highest head that a piezometer's record shows with such a river, or else its last trusted
 * value plus the river's rise since. It is never below that value.
 */
export function headBound(record: GaugeRecord, antecedent: Antecedent | undefined): number {
  const { trusted, sound, highest } = record;
  const bands = Object.entries(highest).map(([band, head]) => ({ band: Number(band), head }));
  const band = antecedent ? bandOf(antecedent.level) : Infinity;
  const shown = Math.max(...bands.flatMap((one) => (one.band <= band ? one.head : [])));
  // A dry pipe's level is no head to build on.
  if (!trusted || trusted.dry) return shown;
  const least = Math.max(trusted.level, sound?.level ?? -Infinity, shown);
  if (!antecedent || !trusted.river) return least;

  const peak = Math.max(trusted.river.high, antecedent.peak);
  const risen = trusted.level + Math.min(peak, antecedent.level) - trusted.river.level;
  const inOrder = bands.sort((a, b) => a.band - b.band);
  const top = inOrder.at(-1);
  if (!top) return Math.max(least, risen);
  // A flood larger than any on record adds its excess, in the recession too.
  const excess = bandOf(peak) > top.band ? peak - levelOfBand(top.band) : 0;
  const next = excess > 0 ? top : (inOrder.find((one) => one.band >= band) ?? top);
  return Math.max(least, Math.min(risen, Math.max(next.head, least) + excess));
}
