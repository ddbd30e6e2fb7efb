/** Whether a piezometer's latest value is at odds with its record, its river and its neighbours. */
import { median } from "d3-array";
import { DAY } from "@/lib/common/time";
import { isPiezometer, type Piezometer } from "@/lib/monitoring/instruments/instrument";
import { isSuspect } from "@/lib/monitoring/instruments/readings/reading";
import { ESTABLISHED, type GaugeRecord, MONTH, type Anomaly, type Reference } from "./record";
import { type ReadingUnderReview, type FoundAnomaly, TOLERANCE } from "./under-review";

/** In metres, as is the next. */
const JUMP = 1;
/** A pipe that was this deep in water has not simply run dry. */
const DEEPEST_DRYING = 3;
/** Shares of a tip's pressure. */
const LOSS = { notable: 1 / 3, total: 3 / 4 };
/** A head may move this many times as far as its record, river or neighbours would have it. */
const ROOM = 1.5;
/** Heads go on falling for about this long after the river has. */
const LAG = 7 * DAY;
/** A head is back from a jump when it is no further than this below where it was. */
const RETURN = 0.1;
const EXPLAINED_WITHIN = 10 * DAY;

export function headAnomaly(one: ReadingUnderReview<Piezometer>): FoundAnomaly | undefined {
  const { record, last, trusted } = one;
  const { anomaly } = record;
  if (anomaly?.kind === "better") return hasReturned(one, anomaly) ? undefined : [anomaly, trusted];
  if (last.level > trusted.level) {
    return isJump(one)
      ? [{ kind: "worse", ...at(last), limit: trusted.level }, trusted]
      : undefined;
  }
  return suddenLoss(one) ?? gradualLoss(one);
}

function at({ time, level }: Reference | ReadingUnderReview<unknown>["last"]): {
  time: number;
  level: number;
} {
  return { time, level };
}

function isJump(one: ReadingUnderReview<Piezometer>): boolean {
  const { record, last, trusted } = one;
  const rise = last.level - trusted.level;
  if (rise <= (isSuspect(last.flags) ? TOLERANCE : JUMP)) return false;
  const explained = Math.max(
    ROOM * record.fastestRise * Math.max(1, (last.time - trusted.time) / DAY),
    trusted.river ? trusted.river.high - trusted.river.level : 0,
    ROOM * neighboursRise(one, trusted),
  );
  return rise > explained + TOLERANCE;
}

function suddenLoss(one: ReadingUnderReview<Piezometer>): FoundAnomaly | undefined {
  const { record, last, trusted } = one;
  if (trusted.level - last.level <= leastSuddenLoss(one)) return undefined;
  const { beforeJump } = record;
  if (beforeJump && last.level >= beforeJump.level - RETURN) return undefined;
  const usual = ROOM * record.fastestFall * Math.max(1, (last.time - trusted.time) / DAY);
  return unexplained(one, trusted, Math.max(trusted.level - usual, trusted.lowest));
}

function leastSuddenLoss({ gauge, record, last, trusted }: ReadingUnderReview<Piezometer>): number {
  if ("topOfPipe" in gauge && last.flags.includes("dry")) return DEEPEST_DRYING;
  const share = LOSS.notable * (trusted.level - gauge.tipElevation);
  const isKnown = record.range?.count === ESTABLISHED || isSuspect(last.flags);
  return Math.max(TOLERANCE, isKnown ? Math.min(share, JUMP) : share);
}

/**
 * An open pipe has no seal to leak. Alone, a tip must lose much, faster than it ever has, and
 * sink below all of its record, since a drought does less. Beside others that hold steady, a fall
 * beyond its habit is enough.
 */
function gradualLoss(one: ReadingUnderReview<Piezometer>): FoundAnomaly | undefined {
  const { gauge, record, last } = one;
  if ("topOfPipe" in gauge) return undefined;
  for (const earlier of record.earlier) {
    const fall = earlier.level - last.level;
    if (fall <= TOLERANCE) continue;
    const isWitnessed = record.range?.count === ESTABLISHED && risesSince(one, earlier).length > 0;
    const share = LOSS.notable * (earlier.level - gauge.tipElevation);
    if (fall <= (isWitnessed ? Math.min(share, JUMP) : share)) continue;
    const isRecent = isWitnessed && !record.beforeJump && last.time - earlier.time <= MONTH;
    const usual = earlier.level - ROOM * earlier.largestFall;
    const beside = Math.max(isRecent ? usual : -Infinity, earlier.lowest);
    const found = unexplained(one, earlier, isWitnessed ? beside : Math.min(usual, earlier.lowest));
    if (found) return found;
  }
  return undefined;
}

function unexplained(
  one: ReadingUnderReview<Piezometer>,
  reference: Reference,
  limit: number,
): FoundAnomaly | undefined {
  if (one.last.level >= lowestExplained(one, reference, limit) - TOLERANCE) return undefined;
  return [{ kind: "better", ...at(one.last), limit }, reference];
}

/**
 * The river or its neighbours can explain a fall for a round or so. After that, their falling is
 * another matter, and the tip must come up. One that reads half still rises in a flood, so it must
 * come up as the others have.
 */
function hasReturned(
  one: ReadingUnderReview<Piezometer>,
  { time, level, limit }: Anomaly,
): boolean {
  const { last, trusted } = one;
  const raised = limit + Math.max(0, neighboursRise(one, trusted)) / 2;
  const hasRisen = last.level - Math.min(level, last.before.level) >= (trusted.level - level) / 3;
  const canBeExplained = hasRisen || one.now - time <= EXPLAINED_WITHIN;
  const lowest = canBeExplained ? lowestExplained(one, trusted, raised) : raised;
  return last.level >= lowest - TOLERANCE / 2;
}

function lowestExplained(
  one: ReadingUnderReview<Piezometer>,
  reference: Reference,
  limit: number,
): number {
  const fall = -neighboursRise(one, reference);
  const byNeighbours = fall > 0 ? reference.level - ROOM * fall : Infinity;
  return Math.min(limit, byNeighbours, lowestByRiver(one, reference));
}

/** A river draws a head down no further than itself, and below its record only by a record low. */
function lowestByRiver(
  { record, last }: ReadingUnderReview<Piezometer>,
  reference: Reference,
): number {
  const { level, river, lowest, lowestRiver } = reference;
  if (!river) return Infinity;
  const lagging =
    (river.antecedent - river.level) * (1 - Math.exp((reference.time - last.time) / LAG));
  const fall = river.level - river.low + lagging;
  if (fall < TOLERANCE) return Infinity;
  const newLow = Math.max(0, Math.min(lowestRiver ?? Infinity, river.level) - river.low);
  const drainsToRiver = lowestRiver !== undefined && lowest >= lowestRiver;
  const floor = Math.min(drainsToRiver ? level : lowest, river.low);
  return Math.max(level - gainOf(record) * fall, lowest - newLow, floor);
}

/** At most how far the head moves for each metre of river. */
function gainOf({ range, riverRange }: GaugeRecord): number {
  const swing = riverRange ? riverRange.high - riverRange.low : 0;
  return range && swing >= 2 ? Math.min(1, (ROOM * (range.high - range.low)) / swing) : 1;
}

/** How far each neighbour that is a fair witness has risen since a reference. */
function risesSince({ records, all }: ReadingUnderReview<unknown>, reference: Reference): number[] {
  return Object.entries(reference.others).flatMap(([id, before]) => {
    const [record, gauge] = [records[id], all.get(id)?.gauge];
    if (!record?.last || !gauge || !isPiezometer(gauge)) return [];
    const isRead = record.last.time > reference.time;
    return isRead && isWitness(gauge, record, record.last, before)
      ? record.last.level - before
      : [];
  });
}

/**
 * Tips can fail together, as when a round is typed in the wrong unit. So one that is not trusted is
 * no witness if it has lost nearly all its pressure, or much of it at a step to below a long record.
 */
function isWitness(
  { tipElevation }: Piezometer,
  record: GaugeRecord,
  last: ReadingUnderReview<unknown>["last"],
  before: number,
): boolean {
  const { anomaly, trusted, range } = record;
  if (anomaly?.kind === "stuck" || last.flags.includes("dry")) return false;
  if (!anomaly && trusted?.time === last.time) return true;
  const loss = (from: number): number => (from - last.level) / (from - tipElevation);
  const isUnheardOf = range?.count === ESTABLISHED && last.level < range.low - TOLERANCE;
  return (
    loss(before) <= LOSS.total && !(isUnheardOf && loss(trusted?.level ?? before) > LOSS.notable)
  );
}

function neighboursRise(one: ReadingUnderReview<unknown>, reference: Reference): number {
  return median(risesSince(one, reference)) ?? 0;
}
