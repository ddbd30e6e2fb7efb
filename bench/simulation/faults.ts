/** The ways in which a simulated instrument fails, and from when each can be seen in the data. */
import { DAY, HOUR, MINUTE, type Span } from "@/lib/common/time";
import { DATUM, type Simulated } from "./programmes";

interface Failing extends Span {
  /** The elevation at which a piezometer reads nothing. */
  tip: number;
  /** The last sound level, and its time. */
  before: number;
  readAt: number;
}

interface Kind {
  of: "piezometer" | "river" | "either";
  /** Changes a reading, or gives false if there is none. */
  spoil(reading: Simulated & { level: number }, fault: Failing): unknown;
  /** Whether an engineer who looked at the readings so far would know. By default, from the first. */
  shows?(readings: readonly Simulated[], fault: Failing): boolean;
}

function keeping(share: (days: number) => number): Kind["spoil"] {
  return (reading, { from, tip }) =>
    (reading.level = tip + (reading.level - tip) * share((reading.time - from) / DAY));
}

/** It has lost two fifths of its pressure, and not just been drawn down. */
const hasSunk: Kind["shows"] = (readings, { tip, before }) => {
  const { level, truth } = readings[readings.length - 1];
  return level !== null && level - tip < 0.6 * Math.min(truth - tip, before - tip);
};

export const FAULTS: Record<string, Kind> = {
  silence: { of: "either", spoil: () => false },
  "a dead gauge's code": { of: "river", spoil: (reading) => (reading.level = -888) },
  "a leak to nothing": { of: "piezometer", spoil: keeping(() => 0) },
  "a leak to half": { of: "piezometer", spoil: keeping(() => 0.5) },
  "a slow leak to nothing": {
    of: "piezometer",
    spoil: keeping((days) => Math.exp(-days / 15)),
    shows: hasSunk,
  },
  "a slow leak to half": {
    of: "piezometer",
    spoil: keeping((days) => (1 + Math.exp(-days / 7)) / 2),
    shows: hasSunk,
  },
  "psi typed as kPa": { of: "piezometer", spoil: keeping(() => 1 / 6.895) },
  "a stage in feet typed as metres": {
    of: "river",
    spoil: (reading) =>
      Object.assign(reading, { level: DATUM + (reading.level - DATUM) / 0.3048, unit: "m" }),
    shows: ([{ level, truth }], { before }) =>
      (level ?? 0) - before > Math.max(1, 2 * Math.abs(truth - before)),
  },
  "a datum that slips by 4 m": {
    of: "river",
    spoil: (reading) => (reading.level += 4),
    // Between weekly rounds, that is just what a flood looks like.
    shows: ([{ time }], { readAt }) => time - readAt < DAY,
  },
  sticking: {
    of: "either",
    spoil: (reading, { before }) => (reading.level = before),
    shows: (readings, { from, before }) => {
      const { time, truth } = readings[readings.length - 1];
      return readings.length >= 8 && time - from > 16 * HOUR && Math.abs(truth - before) > 1;
    },
  },
  "a failed thermometer": {
    of: "piezometer",
    spoil: (reading) =>
      Object.assign(reading, { level: reading.level - 0.35, flags: ["no-temperature"] }),
  },
  "a fast clock": {
    of: "either",
    spoil: (reading) => (reading.stamp = reading.time + 14 * MINUTE),
  },
};

export interface Fault extends Span {
  name: string;
  /** When it could first be seen in the data, or a reading was overdue. */
  seenAt: number;
}

/** Spoils a gauge's readings in a span. `overdue` is how long a silence must last to be one. */
export function inject(
  name: string,
  readings: Simulated[],
  span: Span,
  tip: number,
  overdue: number,
): { fault: Fault; readings: Simulated[] } {
  const { spoil, shows = () => true } = FAULTS[name];
  const sound = readings.findLast(({ time, level }) => time < span.from && level !== null);
  const failing = { ...span, tip, before: sound?.level ?? NaN, readAt: sound?.time ?? NaN };
  const spoiled: Simulated[] = [];
  let seenAt = Infinity;
  const kept = readings.filter((reading) => {
    const { time, level, enteredAt } = reading;
    if (!sound || level === null || time < span.from || time > span.to) return true;
    if (spoil(reading as Simulated & { level: number }, failing) === false) {
      seenAt = sound.time + overdue;
      return false;
    }
    spoiled.push(reading);
    if (seenAt === Infinity && shows(spoiled, failing)) seenAt = enteredAt;
    return true;
  });
  // It bears on the figure until a sound reading has arrived.
  const to = kept.find(({ time }) => time > span.to)?.enteredAt ?? Infinity;
  return { fault: { name, from: span.from, to, seenAt }, readings: kept };
}
