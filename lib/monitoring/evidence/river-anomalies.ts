/** Whether a river gauge's latest value is at odds with its record, and with the heads beside it. */
import { DAY } from "@/lib/common/time";
import { type Gauge, isRiverGauge } from "@/lib/monitoring/instruments/instrument";
import { daysBetween, type GaugeRecord, type Anomaly, type Value } from "./record";
import { FAR_FROM_BANK, isFarFromBank, type Surroundings } from "./surroundings";
import { type ReadingUnderReview, type FoundAnomaly, TOLERANCE } from "./under-review";

/** What a river can do in a day, until its record shows more. */
export const USUAL_FASTEST = 3;
/** A step this large to a level never seen is a wrong unit or datum, unless the heads respond. */
const LEAP = 3;
/** No river is this far beyond both its bank and its record. */
const OUT_OF_REACH = 5;
/** Heads respond when one rises by this share of the river's rise. */
const RESPONSE = 0.15;
/** A freshet is over in this time. A level that sinks back more slowly may hold an offset. */
const FRESHET = 4 * DAY;

/** How far a river could move between two times. */
function reachOf(record: GaugeRecord, from: number, to: number): number {
  const rate = Math.max(USUAL_FASTEST, 2 * record.fastestRise, 2 * record.fastestFall);
  return TOLERANCE + rate * daysBetween(from, to);
}

/** A high river holds the bank up, so it is a rise that is the change for the better. */
export function riverAnomaly(one: ReadingUnderReview<Gauge>): FoundAnomaly | undefined {
  const { record, last, trusted } = one;
  const { anomaly } = record;
  if (anomaly?.kind === "better") return isBorneOut(one, anomaly) ? undefined : [anomaly, trusted];
  const { time, level } = last;
  const reach = reachOf(record, trusted.time, time);
  if (level < trusted.level - reach) {
    return [{ kind: "worse", time, level, limit: trusted.level - reach }, trusted];
  }
  const limit = Math.min(
    trusted.level + reach,
    Math.max(trusted.level + LEAP, highestSeen(record)),
  );
  if (level <= limit || headsRespond(one, level)) return undefined;
  return [{ kind: "better", time, level, limit }, trusted];
}

function highestSeen({ range }: GaugeRecord): number {
  return (range?.high ?? Infinity) + 2 * TOLERANCE;
}

/**
 * A flood goes on rising, or the heads answer it, within a few readings. Later than that, they say
 * nothing of the jump, and the gauge must come back: at a step, or as a freshet does.
 */
function isBorneOut(one: ReadingUnderReview<Gauge>, anomaly: Anomaly): boolean {
  const { record, last, trusted } = one;
  const [jump, elapsed] = [anomaly.level - trusted.level, last.time - anomaly.time];
  const step = Math.min((2 * jump) / 3, reachOf(record, last.before.time, last.time));
  const hasSteppedBack = last.before.level - last.level >= step;
  if (hasSteppedBack && last.level <= Math.max(anomaly.limit, highestSeen(record))) return true;
  if (anomaly.isImpossible) return false;
  const isSoon = elapsed <= Math.max(DAY, 2 * (anomaly.time - trusted.time));
  const reach = reachOf(record, trusted.time, anomaly.time);
  const couldRise = jump <= reach;
  // Heads that rain is lifting anyway must not vouch for a step that no river could make.
  const isAnswered = jump <= reach + 2 * TOLERANCE && headsRespond(one, anomaly.level);
  if (isSoon && (isAnswered || last.level > anomaly.level + (2 * jump) / 3)) return true;
  return last.level <= trusted.level + jump / 3 && (elapsed <= FRESHET || couldRise);
}

/** A gauge in the wrong unit comes into range as the river falls, and is no more right for that. */
export function noteImpossible(record: GaugeRecord, { time, level, unit }: Value): void {
  const { trusted, anomaly } = record;
  if (!trusted || level < trusted.level || anomaly?.kind === "better") return;
  const limit = trusted.level;
  record.anomaly = {
    kind: "better",
    time,
    level,
    limit,
    isImpossible: true,
    unit: unit === trusted.unit ? undefined : unit,
  };
}

function headsRespond({ records, trusted }: ReadingUnderReview<Gauge>, level: number): boolean {
  const least = Math.max(TOLERANCE / 3, RESPONSE * (level - trusted.level));
  return Object.entries(trusted.others).some(
    ([id, before]) => (records[id]?.last?.level ?? before) - before >= least,
  );
}

/** A dead gauge's code, or a slip of the unit or datum that no water could explain. */
export function isImpossible(around: Surroundings, record: GaugeRecord, level: number): boolean {
  const { range } = record;
  if (range && level >= range.low && level <= range.high) return false;
  if (isFarFromBank(around, level)) return true;
  const { gauge, bank } = around;
  if (!isRiverGauge(gauge) || !range) return false;
  // A gauge with no power reads zero, and repeating it would bear it out.
  if (level === gauge.datum && range.low > level + TOLERANCE) return true;
  const margin = bank ? OUT_OF_REACH : FAR_FROM_BANK;
  const [low, high] = [bank?.bed ?? range.low, bank?.crest ?? range.high];
  return level < Math.min(low, range.low) - margin || level > Math.max(high, range.high) + margin;
}
