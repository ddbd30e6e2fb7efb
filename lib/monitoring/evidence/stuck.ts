/** Whether a gauge has repeated one value for longer than chance would have it. */
import { HOUR } from "@/lib/common/time";
import { type Gauge, isPiezometer } from "@/lib/monitoring/instruments/instrument";
import type { GaugeRecord } from "./record";
import { type ReadingUnderReview, TOLERANCE } from "./under-review";

const STEPS_REMEMBERED = 29;
const FEWEST_STEPS = 5;
/** Water that comes gently to rest, as at a crest or in a regulated pool, may stay there for days. */
const SHORTEST_RUN = { abrupt: 12 * HOUR, gentle: 72 * HOUR };
const GENTLE = { steps: 2.5, metres: 0.15 };
/** The chance below which a run is no accident: by itself, and while the water around it moves. */
const UNLIKELY = { alone: 1e-7, amidChange: 1e-3 };
const FEWEST_REPEATS = { alone: 6, amidChange: 3 };

/** Counts a value towards the present run, or ends that and begins another. */
export function countRepeats(record: GaugeRecord, time: number, level: number): void {
  const { last, run, anomaly } = record;
  if (level === last?.level) {
    run.repeats++;
    return;
  }
  const step = last ? Math.abs(level - last.level) : Infinity;
  if (last) record.resolution = Math.min(record.resolution ?? step, step);
  const isGentle = step <= Math.min(GENTLE.steps * (record.resolution ?? 0), GENTLE.metres);
  // A gauge that was stuck comes free with a jump, and its repeats are no guide to its habits.
  if (last && (anomaly?.kind !== "stuck" || isGentle)) {
    for (let i = Math.min(run.repeats, STEPS_REMEMBERED); i > 0; i--) addStep(record, 1);
    if (isGentle) record.longestRun = Math.max(record.longestRun, last.time - run.since);
  }
  if (last) addStep(record, 0);
  record.run = { repeats: 0, since: time, isGentle };
}

function addStep(record: GaugeRecord, bit: number): void {
  const steps = (record.steps << 1) | bit;
  const lead = 1 << STEPS_REMEMBERED;
  record.steps = steps < 2 * lead ? steps : lead | (steps & (lead - 1));
}

export function isStuck(one: ReadingUnderReview<Gauge>): boolean {
  const { gauge, record, last } = one;
  const { repeats, since, isGentle, isAccepted } = record.run;
  if (repeats < FEWEST_REPEATS.amidChange) return false;
  // Above the water, a tip has nothing to follow.
  if (isPiezometer(gauge) && last.level < gauge.tipElevation + TOLERANCE / 10) return false;
  if (record.anomaly?.kind === "stuck") return true;

  const steps = record.steps.toString(2).slice(1);
  // Laplace's rule of succession.
  const chance = ((steps.replaceAll("0", "").length + 1) / (steps.length + 2)) ** repeats;
  if (chance < UNLIKELY.amidChange && hasWaterMoved(one)) return true;
  const length = last.time - since;
  if (isAccepted || length < 2 * record.longestRun) return false;
  if (last.flags.includes("flat")) return true;
  const isLong =
    repeats >= FEWEST_REPEATS.alone && length >= SHORTEST_RUN[isGentle ? "gentle" : "abrupt"];
  return isLong && steps.length >= FEWEST_STEPS && chance < UNLIKELY.alone;
}

/** Since the run began: a piezometer's river, or the heads beside a river. */
function hasWaterMoved({
  gauge,
  trusted: { river, others },
  records,
}: ReadingUnderReview<Gauge>): boolean {
  if (isPiezometer(gauge)) return river !== undefined && river.high - river.low >= 2 * TOLERANCE;
  return Object.entries(others).some(
    ([id, before]) => Math.abs((records[id]?.trusted?.level ?? before) - before) >= TOLERANCE,
  );
}
