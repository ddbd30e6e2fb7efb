/** Takes readings into their gauges' records, in order of time, and judges each. */
import { HOUR } from "@/lib/common/time";
import { isBarometer, isPiezometer, isRiverGauge } from "@/lib/monitoring/instruments/instrument";
import type { Flag } from "@/lib/monitoring/instruments/readings/reading";
import { inService } from "@/lib/monitoring/instruments/service";
import { noteCaveats } from "./caveats";
import { judge } from "./judge";
import {
  type GaugeRecord,
  noRecord,
  type Reading,
  type Records,
  type RiverSince,
  antecedentAfter,
} from "./record";
import { keepTime } from "./rhythm";
import { isImpossible, noteImpossible } from "./river-anomalies";
import { countRepeats } from "./stuck";
import { riverAt, type SiteSurroundings, type Surroundings } from "./surroundings";

/** Instruments read this close together were read on one round. */
const ONE_ROUND = 6 * HOUR;
const NO_VALUE: Flag[] = ["impossible", "uncalibrated", "frozen", "submerged", "dry"];

/** Takes the readings of one time. Barometers come first, since they correct the others. */
export function take(all: SiteSurroundings, records: Records, readings: readonly Reading[]): void {
  const isAir = ({ instrument }: Reading): boolean => {
    const around = all.get(instrument);
    return around !== undefined && isBarometer(around.gauge);
  };
  if (!readings.some(isAir)) return takeTogether(all, records, readings);
  takeTogether(all, records, readings.filter(isAir));
  takeTogether(
    all,
    records,
    readings.filter((one) => !isAir(one)),
  );
}

/** They are all in the records before any is judged. */
function takeTogether(all: SiteSurroundings, records: Records, readings: readonly Reading[]): void {
  const read: Surroundings[] = [];
  for (const reading of readings) {
    const around = all.get(reading.instrument);
    if (!around || !inService(around.gauge, reading.time) || !note(around, records, reading))
      continue;
    // Heads are judged against the river.
    if (isRiverGauge(around.gauge)) read.unshift(around);
    else read.push(around);
  }
  if (read.length === 0) return;
  const [{ time }] = readings;
  for (const around of read) judge(all, records, around, time);
  // What one of them shows may explain a neighbour that was doubted, now or earlier in the round.
  for (const around of all.values()) {
    const record = records[around.gauge.id];
    if (!record?.anomaly || record.anomaly.kind === "stuck" || record.failed) continue;
    if (read.some((one) => bearsOn(one, around, time))) judge(all, records, around, time);
  }
}

function bearsOn({ gauge }: Surroundings, other: Surroundings, time: number): boolean {
  return other.neighbours.includes(gauge.id) || riverAt(other, time) === gauge.id;
}

/** Says whether the reading gave a value. */
function note(around: Surroundings, records: Records, reading: Reading): boolean {
  const { time, level, unit, flags } = reading;
  const record = (records[reading.instrument] ??= noRecord());
  record.firstAttempt ??= time;
  if (level === null) {
    record.failed = { time, flag: NO_VALUE.find((flag) => flags.includes(flag)) ?? "impossible" };
  } else if (!flags.includes("accepted") && isImpossible(around, record, level)) {
    record.failed = { time, flag: "impossible", level };
    if (isRiverGauge(around.gauge)) noteImpossible(record, { time, level, unit });
  } else {
    noteValue(around, records, record, reading, level);
  }
  return record.failed === undefined;
}

function noteValue(
  around: Surroundings,
  records: Records,
  record: GaugeRecord,
  reading: Reading,
  level: number,
): void {
  const { time, stamp, unit, flags } = reading;
  const { last: previous, failed } = record;
  keepTime(record.rhythm, reading);
  countRepeats(record, time, level);
  noteCaveats(around.gauge, records, record, reading);
  const earlier = failed?.level === undefined ? previous : failed;
  const before = { time: earlier?.time ?? time, level: earlier?.level ?? level };
  record.failed = undefined;
  record.last = { time, level, unit, stamp, flags, before };
  if (!isPiezometer(around.gauge)) return;
  record.riverGauge = riverAt(around, time);
  record.last.river = riverNow(records[record.riverGauge ?? ""], time);
  tellNeighbours(around, records, time, level, previous?.time ?? -Infinity);
}

function riverNow(river: GaugeRecord | undefined, time: number): RiverSince | undefined {
  if (!river?.trusted) return undefined;
  const { level } = river.trusted;
  const away = time - river.trusted.time;
  return {
    level,
    antecedent: Math.max(level, antecedentAfter(river.antecedent, level, away)),
    low: level,
    high: level,
    away,
  };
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
