/** The ways in which a simulated bank is read, and the sound readings that each gives. */
import { DAY, HOUR, MINUTE } from "@/lib/common/time";
import type { Reading } from "@/lib/monitoring/evidence/record";
import type { Gauge } from "@/lib/monitoring/instruments/instrument";
import { type Bank, GAUGES, type Random, START } from "./bank";

export interface Programme {
  /** Between readings, in milliseconds. Days apart, they are rounds by hand. */
  heads: number;
  river: number;
  /** Between downloads of the piezometers' loggers, where they send nothing themselves. */
  download?: number;
  tide?: number;
  /** The piezometers are standpipes, and freeze each winter. */
  freezes?: boolean;
}

/** The zero of the river gauge, which is read in feet. */
export const DATUM = 220;
const WEEK = 7 * DAY;

export const PROGRAMMES: Record<string, Programme> = {
  "weekly rounds": { heads: WEEK, river: WEEK },
  "weekly rounds, frozen in winter": { heads: WEEK, river: WEEK, freezes: true },
  "weekly rounds, hourly feed": { heads: WEEK, river: HOUR },
  "monthly rounds, hourly feed": { heads: 30 * DAY, river: HOUR },
  loggers: { heads: 4 * HOUR, river: 4 * HOUR },
  "loggers, tidal": { heads: 2 * HOUR, river: 2 * HOUR, tide: 1 },
  "loggers downloaded weekly": { heads: 4 * HOUR, river: 4 * HOUR, download: WEEK },
};

/** A reading, with what a sound instrument would have given. */
export interface Simulated extends Reading {
  gauge: number;
  truth: number;
}

export function gaugesOf(random: Random, { freezes }: Programme): Gauge[] {
  return GAUGES.map(({ id, station, winter }): Gauge => {
    if (station === undefined) return { id, kind: "river-gauge", datum: DATUM };
    const tip = { id, station, section: "A", tipElevation: winter - random(3, 7) };
    return freezes ? { ...tip, kind: "standpipe", topOfPipe: 232 } : { ...tip, kind: "pneumatic" };
  });
}

/** Visits slip by a day or so, are days late now and then, and are sometimes missed. */
function visits(random: Random, every: number, end: number): number[] {
  const times: number[] = [];
  let wasMissed = true;
  for (let due = START + 10 * HOUR; due < end - every - WEEK; due += every) {
    wasMissed = !wasMissed && every <= WEEK && times.length > 4 && random(0, 1) < 0.03;
    const days = Math.floor(random(0, 1) < 0.1 ? random(2, 5) : random(0, 2));
    if (!wasMissed) times.push(due + days * DAY + Math.floor(random(0, 240)) * MINUTE);
  }
  return times;
}

function everySo(every: number, end: number): number[] {
  return Array.from(
    { length: Math.floor((end - START - 3 * WEEK) / every) },
    (_, i) => START + i * every,
  );
}

/** Each gauge's readings, in order. */
export function readBank(random: Random, bank: Bank, programme: Programme): Simulated[][] {
  const { heads, river, download, freezes } = programme;
  const rounds = visits(random, download ?? Math.max(heads, WEEK), bank.end);
  const last = rounds[rounds.length - 1];
  const riverPlace = random(0, 1) < 0.5 ? 0 : GAUGES.length;
  return GAUGES.map(({ id }, gauge) => {
    const every = gauge === 0 ? river : heads;
    const isByHand = every >= DAY;
    const walk = 20 * MINUTE * (gauge || riverPlace);
    const times = isByHand
      ? rounds.map((time) => time + walk)
      : everySo(every, bank.end).filter((time) => time <= last);
    // A pneumatic gauge is read to a tenth of a psi, and a staff or a tape to a centimetre.
    const resolution = !isByHand ? 0.002 : gauge === 0 || freezes ? 0.01 : 0.07;
    let visit = 0;
    return times.map((time): Simulated => {
      while (rounds[visit] < time && visit < rounds.length - 1) visit++;
      const isFetched = download !== undefined && gauge > 0;
      const enteredAt = isFetched
        ? rounds[visit]
        : isByHand
          ? time - walk + 2 * HOUR
          : time + MINUTE;
      const truth = bank.level(gauge, time);
      const day = ((time - START) / DAY) % 365;
      const isFrozen = freezes && gauge > 0 && time > START + 100 * DAY && (day > 335 || day < 75);
      const level = resolution * Math.round(truth / resolution + random(-0.7, 0.7));
      return {
        instrument: id,
        unit: gauge === 0 ? "ft" : "psi",
        gauge,
        time,
        enteredAt,
        truth,
        isImported: isFetched,
        level: isFrozen ? null : level,
        flags: isFrozen ? ["frozen"] : [],
      };
    });
  });
}
