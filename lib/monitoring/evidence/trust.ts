/** What a gauge's record learns from a value that is trusted. */
import { DAY, intervalStart } from "@/lib/common/time";
import { isPiezometer, isRiverGauge } from "@/lib/monitoring/instruments/instrument";
import {
  bandOf,
  daysBetween,
  ESTABLISHED,
  type GaugeRecord,
  MONTH,
  type Records,
  type Reference,
  antecedentAfter,
  type Value,
} from "./record";
import { riverAt, type Surroundings } from "./surroundings";

const PERIOD = 15 * DAY;
const PERIODS_KEPT = 4;
/** A head says how the bank stands with such a river only if the river was read this near to it. */
const WITH_THE_RIVER = DAY;

/** Makes a value the one that later values are judged against. */
export function trust(
  around: Surroundings,
  records: Records,
  record: GaugeRecord,
  value: Value & { dry?: boolean },
): void {
  const { time, level } = value;
  const before = record.trusted;
  if (record.caveats.every((one) => one === "clock")) record.sound = { time, level };
  if (isRiverGauge(around.gauge)) {
    record.antecedent = antecedentAfter(record.antecedent, level, time - (before?.time ?? time));
    for (const id of around.neighbours) followRiver(around.gauge.id, records[id], before, value);
  }
  // A repeat may be the start of sticking, so nothing is learned from it.
  if (before && record.run.repeats > 0 && before.level === level) {
    before.time = time;
    return;
  }
  if (before) learnStep(around, record, before, value);
  const range = widened(record, value);
  record.trusted = {
    time,
    level,
    unit: value.unit,
    river: value.river && { ...value.river },
    others: levelsOf(around.neighbours, records),
    lowest: range.low,
    lowestRiver: record.riverRange?.low,
    fastestFall: record.fastestFall,
    largestFall: record.largestFall,
    dry: value.dry,
  };
  if (isPiezometer(around.gauge)) keepEarlier(record, record.trusted);
}

function levelsOf(ids: readonly string[], records: Records): Record<string, number> {
  const levels: Record<string, number> = {};
  for (const id of ids) {
    const other = records[id];
    const level = (other?.anomaly ? other.trusted : other?.last)?.level;
    if (level !== undefined) levels[id] = level;
  }
  return levels;
}

function widened(record: GaugeRecord, { time, level }: Value): { low: number } {
  const range = (record.range ??= { since: time, count: 0, low: level, high: level });
  range.count = Math.min(ESTABLISHED, range.count + 1);
  range.low = Math.min(range.low, level);
  range.high = Math.max(range.high, level);
  return range;
}

function learnStep(around: Surroundings, record: GaugeRecord, before: Reference, now: Value): void {
  const isHead = isPiezometer(around.gauge);
  const days = Math.max(isHead ? 1 : 0, daysBetween(before.time, now.time));
  const rate = (now.level - before.level) / days;
  record.fastestRise = Math.max(record.fastestRise, rate);
  // The way back from a jump is no habit, and would excuse the next leak.
  if (!record.beforeJump) record.fastestFall = Math.max(record.fastestFall, -rate);
  for (const { time, level } of record.beforeJump ? [] : record.earlier) {
    if (now.time - time > MONTH) continue;
    record.largestFall = Math.max(record.largestFall, level - now.level);
  }
  if (isHead && !before.dry) learnHead(around, record, before);
}

/** A head is learned one reading late, when the river at its time is known from both sides. */
function learnHead(around: Surroundings, record: GaugeRecord, { time, level, river }: Value): void {
  if (riverAt(around, time) && !(river && river.away <= WITH_THE_RIVER)) return;
  const band = river ? bandOf(river.antecedent) : 0;
  record.highest[band] = Math.max(record.highest[band] ?? level, level);
  if (!river) return;
  const { low, high } = record.riverRange ?? { low: river.level, high: river.level };
  record.riverRange = { low: Math.min(low, river.level), high: Math.max(high, river.level) };
}

function copyOf(reference: Reference): Reference {
  const { river, others } = reference;
  return { ...reference, river: river && { ...river }, others: { ...others } };
}

/** A slow leak was trusted until it showed. What it taught the record would excuse the next one. */
export function distrustSince(record: GaugeRecord, reference: Reference): void {
  const [oldest] = record.earlier;
  record.trusted = copyOf(reference);
  record.earlier = record.earlier.filter(({ time }) => time <= reference.time);
  record.fastestFall = oldest.fastestFall;
  record.largestFall = oldest.largestFall;
  if (record.range) record.range.low = Math.min(oldest.lowest, reference.level);
}

function keepEarlier({ earlier }: GaugeRecord, reference: Reference): void {
  if ((earlier.at(-1)?.time ?? -Infinity) >= intervalStart(reference.time, PERIOD)) return;
  if (earlier.push(copyOf(reference)) > PERIODS_KEPT) earlier.shift();
}

/** Tells a piezometer's values of a new level of its river. */
function followRiver(
  river: string,
  record: GaugeRecord | undefined,
  before: Value | undefined,
  now: Value,
): void {
  if (!record?.last || record.riverGauge !== river) return;
  follow(record.last, before, now);
  if (record.trusted) follow(record.trusted, before, now);
  for (const earlier of record.earlier) follow(earlier, before, now);
}

function follow(head: Value, before: Value | undefined, now: Value): void {
  // A round may read the river last, so its level at the head's time is known only now.
  if (!head.river || (before && before.time < head.time && !head.river.isKnown)) {
    const start = before && before.time < head.time ? before : now;
    const along = start === now ? 1 : (head.time - start.time) / (now.time - start.time);
    const level = start.level + (now.level - start.level) * Math.min(1, along);
    const away = Math.min(Math.abs(head.time - start.time), Math.abs(now.time - head.time));
    const antecedent = Math.max(head.river?.antecedent ?? level, level);
    head.river = { level, antecedent, low: level, high: level, away, isKnown: true };
  }
  head.river.isKnown = true;
  head.river.low = Math.min(head.river.low, now.level);
  head.river.high = Math.max(head.river.high, now.level);
}
