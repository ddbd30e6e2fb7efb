/** The factor of safety in the days to come, for a river that is planned or forecast. */
import { extent } from "d3-array";
import type { Line, Model } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { DAY } from "@/lib/common/time";
import { fromSi, type UnitSystem } from "@/lib/common/units";
import { factorOf, type StudyResult, noAnswer } from "../evaluate";
import { mapWithProgress, type Progress, stage } from "../progress";
import type { LevelReading } from "../site";
import { factorText, lengthText, listText, targetText } from "../wording";
import { type HeadForecast, headForecaster, scenarioOf, type ForecastPoint } from "./heads";

export const LONGEST_FORECAST_DAYS = 60;

export interface ForecastOptions {
  units: UnitSystem;
  /** Epoch milliseconds. Records are oldest first, and what they hold after this is not used. */
  start: number;
  days: number;
  river: readonly LevelReading[];
  piezometers: readonly { instrument: string; readings: readonly LevelReading[] }[];
  /** `[days after the start, river level]`, in order. */
  plan: Line;
  thresholds: readonly number[];
}

export interface Forecast extends StudyResult {
  heads: HeadForecast[];
  river: LevelReading[];
  /** None where the forecast is declined. */
  factors: ForecastPoint[];
  /** The first threshold that is not passed yet: when it is, and when the band's low edge passes it. */
  crossing: { threshold: number; time: number | null; earliest: number } | null;
}

const STEADY_METRES = 0.1;

function checkPlan({ days, plan }: ForecastOptions): void {
  if (!Number.isInteger(days) || days < 1 || days > LONGEST_FORECAST_DAYS) {
    throw new Refusal("invalid", `A forecast runs for 1 to ${LONGEST_FORECAST_DAYS} whole days.`);
  }
  if (plan.some(([day], i) => day <= (plan[i - 1]?.[0] ?? 0))) {
    throw new Refusal("invalid", "Each day of the river's plan must come after the one before.");
  }
}

function declineReason(heads: readonly HeadForecast[]): string | undefined {
  const named = (verdict: HeadForecast["verdict"]): string =>
    listText(heads.filter((one) => one.verdict === verdict).map((one) => one.instrument));
  const [poor, few] = [named("poor-fit"), named("too-few-readings")];
  if (poor) return `the river explains too little of the changes in ${poor}.`;
  if (few) return `there are too few recent readings of ${few} to fit and to test a response.`;
  return heads.some(({ verdict }) => verdict === "follows-river")
    ? undefined
    : "no piezometer has been seen to follow the river.";
}

function firstCrossing(
  factors: ForecastPoint[],
  thresholds: readonly number[],
): Forecast["crossing"] {
  const threshold = Math.max(...thresholds.filter((value) => value <= factors[0].value));
  const earliest = factors.find(({ low }) => low < threshold)?.time;
  const time = factors.find(({ value }) => value < threshold)?.time ?? null;
  return earliest === undefined ? null : { threshold, time, earliest };
}

function summaryOf(
  factors: ForecastPoint[],
  crossing: Forecast["crossing"],
  start: number,
): string {
  const day = (time: number): string => `day ${Math.round((time - start) / DAY)}`;
  const lowest = factors.reduce((low, one) => (one.value < low.value ? one : low));
  const trough = `The lowest forecast is ${factorText(lowest.value)}, on ${day(lowest.time)}.`;
  if (!crossing) return `No further threshold is crossed in ${factors.length - 1} days. ${trough}`;
  const { threshold, time, earliest } = crossing;
  if (time === null) {
    return `The forecast stays above ${targetText(threshold)}, but its band passes below that from ${day(earliest)}. ${trough}`;
  }
  const soonest = earliest < time ? `, or as early as ${day(earliest)}` : "";
  return `The bank is forecast to fall below ${targetText(threshold)} on ${day(time)}${soonest}. ${trough}`;
}

function beyondRecord(record: readonly LevelReading[], { plan, units }: ForecastOptions): string[] {
  const [low = 0, high = 0] = extent(record, ({ value }) => value);
  const slack = (high - low) / 20;
  if (plan.every(([, level]) => level >= low - slack && level <= high + slack)) return [];
  return [
    `The plan takes the river outside the ${lengthText(low, units)} to ${lengthText(high, units)} that the fit has seen, where the band may be too narrow.`,
  ];
}

/** `modelAt` makes the model for a river level and each piezometer's head. */
export function forecast(
  modelAt: (riverLevel: number, heads: ReadonlyMap<string, number>) => Model,
  options: ForecastOptions,
  progress?: Progress,
): Forecast {
  checkPlan(options);
  const { start, days, plan, units } = options;
  const untilStart = (readings: readonly LevelReading[]): LevelReading[] =>
    readings.filter(({ time }) => time <= start);
  const record = untilStart(options.river);
  if (record.length === 0) throw new Refusal("invalid", "The river has no readings to fit to.");
  const steadyWithin = fromSi(units)(STEADY_METRES, "length");
  const scenario = scenarioOf(record, { start, days, plan, steadyWithin });
  const forecastHead = headForecaster(scenario);
  const heads = mapWithProgress(options.piezometers, stage(progress, 0, 0.3), (one) =>
    forecastHead(one.instrument, untilStart(one.readings)),
  );
  const river = scenario.river
    .slice(-days - 1)
    .map((value, i) => ({ time: start + i * DAY, value }));
  const declined = (cause: string): Forecast => ({
    ...{ heads, river, factors: [], crossing: null },
    ...noAnswer(`No forecast is given: ${cause}`),
  });
  const cause = declineReason(heads);
  if (cause) return declined(cause);

  // Every head is taken at the same edge of its band, since their errors tend to go together.
  const factors = mapWithProgress(
    [...river.keys()],
    stage(progress, 0.3, 1),
    (day): ForecastPoint => {
      const [value, ...edges] = (["value", "low", "high"] as const).map((edge) => {
        const levels = new Map(heads.map((one) => [one.instrument, one.points[day][edge]]));
        return factorOf(modelAt(river[day].value, levels)) ?? NaN;
      });
      const [low, high] = [Math.min(value, ...edges), Math.max(value, ...edges)];
      return { time: river[day].time, value, low, high };
    },
  );
  const unsolved = factors.findIndex(({ low }) => Number.isNaN(low));
  if (unsolved >= 0) return declined(`the mechanism has no factor of safety on day ${unsolved}.`);
  const crossing = firstCrossing(factors, options.thresholds);
  const summary = summaryOf(factors, crossing, start);
  return { heads, river, factors, crossing, summary, warnings: beyondRecord(record, options) };
}
