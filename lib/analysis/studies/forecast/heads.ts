/** Each piezometer's heads in the days to come, from its own record and the river's. */
import { mean, rollups } from "d3-array";
import type { Line } from "@/lib/analysis/stability";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { DAY } from "@/lib/common/time";
import type { LevelReading } from "../site";
import { changeBetween, fitResponse, lagOf, type DailyValue, KERNELS, termsOf } from "./response";
import { bandWidths, heldOutErrors, LEAST_FORECASTS, rootMeanSquare } from "./skill";

export interface ForecastPoint extends LevelReading {
  low: number;
  high: number;
}

export interface HeadForecast {
  instrument: string;
  /** One that is steady is held where it is. One that is poor or unknown cannot be forecast. */
  verdict: "follows-river" | "steady" | "poor-fit" | "too-few-readings";
  lagDays: number | null;
  /** The lasting rise in head for each unit of rise in the river. */
  gain: number | null;
  /** Root mean square, over held-out forecasts up to the horizon. */
  error: number | null;
  noChangeError: number | null;
  /** One for each day from the start; none without a forecast. */
  points: ForecastPoint[];
}

export interface RiverScenario {
  start: number;
  days: number;
  /** A level for every day: the record up to the start, and then the plan. */
  river: number[];
  /** The days on which the river was read, or nearly. */
  isKnown: (day: number) => boolean;
  /** A head that wanders less than this needs no fit. */
  steadyWithin: number;
}

/** The fit must take at least this share off the error of "no change". */
const LEAST_SKILL = 0.3;
const LEAST_READINGS = 30;
/** The river is drawn straight across a gap, but heads are not fitted this far from a reading. */
const GAP_DAYS = 7;
/** A head that was last read longer ago than this is no starting point. */
const OLDEST_DAYS = 60;

function daily(readings: readonly LevelReading[], origin: number): DailyValue[] {
  return rollups(
    readings,
    (ofDay) => mean(ofDay, ({ value }) => value) ?? NaN,
    ({ time }) => Math.round((time - origin) / DAY),
  ).map(([day, value]) => ({ day, value }));
}

/** `plan` is `[days after the start, level]`. The river goes straight between them, and then stays. */
export function scenarioOf(
  record: readonly LevelReading[],
  { plan, ...rest }: Omit<RiverScenario, "river" | "isKnown"> & { plan: Line },
): RiverScenario {
  const today = Math.ceil((rest.start - record[0].time) / DAY);
  const past = daily(record, rest.start - today * DAY).filter(({ day }) => day < today);
  const line: Line = [
    ...past.map(({ day, value }): [number, number] => [day, value]),
    [today, record[record.length - 1].value],
    ...plan.map(([ahead, level]): [number, number] => [today + ahead, level]),
  ];
  const river = Array.from({ length: today + rest.days + 1 }, (_, day) => elevationAt(line, day));
  const known = new Set(
    past.flatMap(({ day }) => Array.from({ length: GAP_DAYS + 1 }, (_, i) => day + i)),
  );
  return { ...rest, river, isKnown: (day) => known.has(day) };
}

/** Gives the function that forecasts one piezometer. Its readings end with the one to start from. */
export function headForecaster(
  scenario: RiverScenario,
): (instrument: string, readings: readonly LevelReading[]) => HeadForecast {
  const { start, days, river, isKnown, steadyWithin } = scenario;
  const today = river.length - 1 - days;
  const candidates = KERNELS.map((kernel) => termsOf(river, kernel));
  return (instrument, readings) => {
    const none = { instrument, lagDays: null, gain: null, points: [] };
    const heads = daily(readings, start - today * DAY).filter(({ day }) => isKnown(day));
    const last = readings[readings.length - 1];
    const age = last ? Math.round((start - last.time) / DAY) : Infinity;
    const isEnough = heads.length >= LEAST_READINGS && age <= Math.min(OLDEST_DAYS, today);
    const errors = isEnough ? heldOutErrors(candidates, heads, age + days) : [];
    if (errors.length < LEAST_FORECASTS) {
      return { ...none, verdict: "too-few-readings", error: null, noChangeError: null };
    }
    const error = rootMeanSquare(errors.map(({ fitted }) => fitted));
    const noChangeError = rootMeanSquare(errors.map(({ noChange }) => noChange));
    const follows = error < (1 - LEAST_SKILL) * noChangeError;
    if (!follows && noChangeError > steadyWithin) {
      return { ...none, verdict: "poor-fit", error, noChangeError };
    }
    const [response, terms] = fitResponse(candidates, heads);
    const widths = bandWidths(errors, follows ? "fitted" : "noChange", age + days);
    const points = widths.slice(age).map((width, ahead): ForecastPoint => {
      const change = follows ? changeBetween(response, terms, today - age, today + ahead) : 0;
      const value = last.value + change;
      return { time: start + ahead * DAY, value, low: value - width, high: value + width };
    });
    if (!follows) return { ...none, verdict: "steady", error, noChangeError, points };
    const gain = response.quickGain + response.slowGain;
    const lagDays = lagOf(response);
    return { instrument, verdict: "follows-river", lagDays, gain, error, noChangeError, points };
  };
}
