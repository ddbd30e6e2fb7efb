/** Takes readings into their gauges' records, in order of time, and judges each. */
import { DAY, HOUR } from "@/lib/common/time";
import { type Gauge, isPiezometer } from "@/lib/instruments/instrument";
import type { Flag } from "@/lib/instruments/reading";
import { inService } from "@/lib/instruments/service";
import { noteCaveats } from "./caveats";
import { type Case, headAnomaly } from "./head-anomalies";
import {
  type GaugeRecord,
  noRecord,
  type Reading,
  type Records,
  type RiverSince,
  antecedentAfter,
} from "./record";
import { keepTime } from "./rhythm";
import { isImpossible, noteImpossible, riverAnomaly } from "./river-anomalies";
import { countRepeats, isStuck } from "./stuck";
import { riverAt, type SiteSurroundings, type Surroundings } from "./surroundings";
import { distrustSince, trust } from "./trust";
import { hasWrongUnit } from "./wrong-unit";

/** Instruments read this close together were read on one round. */
const ONE_ROUND = 6 * HOUR;
const JUMP_REMEMBERED = 7 * DAY;
const NO_VALUE: Flag[] = ["impossible", "uncalibrated", "frozen", "submerged", "dry"];

/** Takes the readings of one time. They are all in the records before any is judged. */
export function take(all: SiteSurroundings, records: Records, readings: readonly Reading[]): void {
  const read: Surroundings[] = [];
  for (const reading of readings) {
    const around = all.get(reading.instrument);
    if (!around || !inService(around.gauge, reading.time) || !note(around, records, reading))
      continue;
    // Heads are judged against the river.
    if (around.gauge.kind === "river-gauge") read.unshift(around);
    else read.push(around);
  }
  for (const around of read) judge(all, records, around, true);
  // What one of them shows may explain a neighbour that was doubted, now or earlier in the round.
  for (const around of all.values()) {
    const { anomaly, failed } = records[around.gauge.id] ?? {};
    const kind = anomaly?.kind;
    if (kind && kind !== "stuck" && !failed && read.some((one) => bearsOn(one, around))) {
      judge(all, records, around, false);
    }
  }
}

function bearsOn({ neighbours }: Surroundings, { gauge, neighbours: own }: Surroundings): boolean {
  return neighbours.includes(gauge.id) || (gauge.kind === "river-gauge" && own.length > 0);
}

/** Says whether the reading gave a value. */
function note(around: Surroundings, records: Records, reading: Reading): boolean {
  const { time, stamp, level, unit, flags } = reading;
  const record = (records[reading.instrument] ??= noRecord());
  record.firstAttempt ??= time;
  if (level === null || (!flags.includes("accepted") && isImpossible(around, record, level))) {
    record.failed = {
      time,
      flag: NO_VALUE.find((flag) => flags.includes(flag)) ?? "impossible",
      level: level ?? undefined,
    };
    if (level !== null && around.gauge.kind === "river-gauge")
      noteImpossible(record, { time, level, unit });
    return false;
  }
  const previous = record.last;
  keepTime(record.rhythm, reading);
  countRepeats(record, time, level === previous?.level);
  noteCaveats(around.gauge, record, reading);
  const { failed } = record;
  const before = failed?.level === undefined ? (previous ?? reading) : failed;
  record.failed = undefined;
  record.last = {
    time,
    level,
    unit,
    stamp,
    flags,
    before: { time: before.time, level: before.level ?? level },
  };
  if (isPiezometer(around.gauge)) {
    record.riverGauge = riverAt(around, time);
    record.last.river = riverNow(records[record.riverGauge ?? ""], time);
    tellNeighbours(around, records, time, level, previous?.time ?? -Infinity);
  }
  return true;
}

function riverNow(river: GaugeRecord | undefined, time: number): RiverSince | undefined {
  if (!river?.trusted) return undefined;
  const { level } = river.trusted;
  const away = time - river.trusted.time;
  return { level, antecedent: antecedentAfter(river.antecedent, level, away), low: level, high: level, away };
}

/** A neighbour that was read earlier in the round knows this tip's level only from the last. */
function tellNeighbours(
  { gauge, neighbours }: Surroundings,
  records: Records,
  time: number,
  level: number,
  previousTime: number,
): void {
  const record = records[gauge.id];
  if (record?.anomaly || time - previousTime < ONE_ROUND) return;
  for (const id of [...neighbours, record?.riverGauge ?? ""]) {
    const { trusted, earlier } = records[id] ?? {};
    for (const reference of [trusted, earlier?.at(-1)]) {
      if (reference && time - reference.time < ONE_ROUND / 2) reference.others[gauge.id] = level;
    }
  }
}

function judge(
  all: SiteSurroundings,
  records: Records,
  around: Surroundings,
  isNew: boolean,
): void {
  const { gauge } = around;
  const record = records[gauge.id];
  if (!record?.last) return;
  const { last, trusted, anomaly } = record;
  const isWater = isPiezometer(gauge) || gauge.kind === "river-gauge";
  if (last.time - (record.beforeJump?.time ?? 0) > JUMP_REMEMBERED) record.beforeJump = undefined;

  if (last.flags.includes("accepted")) {
    record.earlier = [];
    record.run = { repeats: 0, since: last.time };
  } else if (isWater && trusted) {
    const one = { gauge, record, last, trusted, records, all };
    if (isNew && anomaly?.kind === "worse") bearOut(around, one);
    if (isDoubted({ ...one, trusted: record.trusted ?? trusted })) return;
  }
  record.anomaly = undefined;
  const { time, level, unit, river, flags } = last;
  trust(around, records, record, {
    time,
    level,
    unit,
    river,
    dry: flags.includes("dry") || undefined,
  });
}

/**
 * A jump for the worse stands unless the next reading is back near where the gauge was. One that is
 * odd itself cannot refute it, or a leak would undo an alarm that the reading before had raised.
 */
function bearOut(around: Surroundings, one: Case<Gauge>): void {
  const { record, records, trusted } = one;
  const { anomaly: jump } = record;
  if (!jump) return;
  record.anomaly = undefined;
  const isNearer = Math.abs(one.last.level - jump.level) < Math.abs(one.last.level - trusted.level);
  if (!isNearer && !anomalyOf(one)) return;
  trust(around, records, record, {
    time: jump.time,
    level: jump.level,
    unit: trusted.unit,
    river: one.last.river,
  });
  record.beforeJump = { time: jump.time, level: trusted.level };
}

function anomalyOf(one: Case<Gauge>): ReturnType<typeof headAnomaly> {
  const { gauge, record, last, trusted } = one;
  const isBetter = last.level < trusted.level === isPiezometer(gauge);
  if ((isBetter || record.anomaly?.unit) && hasWrongUnit(one)) {
    const { time, level, unit } = last;
    return [
      record.anomaly?.unit
        ? record.anomaly
        : { kind: "better", time, level, limit: trusted.level, unit },
      trusted,
    ];
  }
  // With its own unit back, it is judged afresh.
  if (record.anomaly?.unit) record.anomaly = undefined;
  return isPiezometer(gauge) ? headAnomaly({ ...one, gauge }) : riverAnomaly(one);
}

function isDoubted(one: Case<Gauge>): boolean {
  const { record, last, trusted } = one;
  if (record.anomaly?.kind !== "better" && isStuck(one)) {
    const { since: time } = record.run;
    record.anomaly = { kind: "stuck", time, level: last.level, limit: last.level };
    // The first of the run is the last that is known to have been right.
    trusted.time = Math.min(trusted.time, time);
    if (record.sound) record.sound.time = Math.min(record.sound.time, time);
    return true;
  }
  const found = anomalyOf(one);
  if (!found) return false;
  const [anomaly, reference] = found;
  record.anomaly = anomaly;
  if (reference !== trusted) distrustSince(record, reference);
  return true;
}
