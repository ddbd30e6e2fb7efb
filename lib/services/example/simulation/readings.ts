import { millisecondsInDay, millisecondsInHour } from "date-fns/constants";
import { pneumaticHeads, standpipeHead } from "./heads";
import { PNEUMATIC_PIEZOMETERS, RIVER_GAUGE, STANDPIPES } from "./instruments";
import { scatter } from "./noise";
import { riverLevel } from "./river";

export interface SimulatedReading {
  instrument: string;
  time: number;
  /** The river's level, a gauge pressure, or a standpipe's depth to water. */
  value: number;
  unit: "ft" | "psi";
}

/** 15:00 UTC, which is mid-morning in Winnipeg. */
export const ROUND_TIME = 15 * millisecondsInHour;

const RIVER_STEP = 6 * millisecondsInHour;
const PSI_PER_FOOT = 62.4 / 144;

/**
 * The readings from `from` up to but not including `to` (epoch milliseconds), oldest first. Each
 * depends only on its own time, so spans that meet end to end give the same series as one span.
 */
export function simulateReadings(from: number, to: number): SimulatedReading[] {
  const readings: SimulatedReading[] = [];
  const first = ROUND_TIME + Math.ceil((from - ROUND_TIME) / RIVER_STEP) * RIVER_STEP;
  for (let time = first; time < to; time += RIVER_STEP) {
    const value = toPlaces(riverLevel(time), 2);
    readings.push({ instrument: RIVER_GAUGE.id, time, value, unit: "ft" });
    const day = (time - ROUND_TIME) / millisecondsInDay;
    if (Number.isInteger(day)) readings.push(...dailyRound(time, day));
  }
  return readings;
}

function dailyRound(time: number, day: number): SimulatedReading[] {
  const headAt = pneumaticHeads(time);
  const pressures = PNEUMATIC_PIEZOMETERS.map(({ id, tipElevation }): SimulatedReading => {
    const pressure = (headAt(id) - tipElevation) * PSI_PER_FOOT + scatter(id, day, 0.04);
    return { instrument: id, time, value: toPlaces(pressure, 1), unit: "psi" };
  });
  const depths = STANDPIPES.map((pipe): SimulatedReading => {
    const depth = pipe.topOfPipe - standpipeHead(pipe, time) + scatter(pipe.id, day, 0.015);
    return { instrument: pipe.id, time, value: toPlaces(depth, 2), unit: "ft" };
  });
  return [...pressures, ...depths];
}

function toPlaces(value: number, places: number): number {
  return Number(value.toFixed(places));
}
