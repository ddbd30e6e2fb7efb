import { millisecondsInDay } from "date-fns/constants";
import { linearRegression, linearRegressionLine, rSquared } from "simple-statistics";
import { type MovementPoint, movementTrend, type Rate, successiveRates } from "./rates";
import { type NotComputed, refuse } from "./types";

export interface InverseVelocityEstimate {
  ok: true;
  /** When the fitted line of inverse velocity reaches zero. */
  failureTime: number;
  rSquared: number;
  /** The points that were fitted, each at the middle of its rate's period. */
  points: { time: number; daysPerMetre: number }[];
}

const FEWEST_RATES = 4;
const LEAST_SPEED_UP = 3;
const LEAST_R_SQUARED = 0.9;
/** Creep that is settling at a new rate bends the line flat; failure keeps it falling. */
const LEAST_LATE_SLOPE = 0.7;

/**
 * Fukuzono (1985): as a slope nears failure, the inverse of its velocity falls along a straight
 * line to zero. Any speeding up gives such a line for a while, so most of this is about declining.
 */
export function inverseVelocity(
  points: readonly MovementPoint[],
  accuracy: number,
): InverseVelocityEstimate | NotComputed {
  const rates = successiveRates(points, accuracy);
  if (rates.length < FEWEST_RATES) {
    return refuse(`It takes ${FEWEST_RATES + 1} surveys with measurable movement between them.`);
  }
  if (hasRecoveredBefore(rates)) {
    return refuse(
      "The ground has moved at a similar rate before and then slowed, as seasonal creep does.",
    );
  }
  if (movementTrend(points, accuracy) !== "accelerating") {
    return refuse("The movement is not accelerating.");
  }
  const runs = acceleratingRuns(rates);
  if (runs.length === 0) {
    return refuse(
      `The rate has not grown ${LEAST_SPEED_UP}-fold over ${FEWEST_RATES + 1} or more surveys.`,
    );
  }
  // A run that starts before the onset of acceleration can fit well and still give a late date.
  const estimates = runs.map(extrapolate).filter((estimate) => estimate !== null);
  return (
    estimates.sort((first, second) => first.failureTime - second.failureTime).at(0) ??
    refuse("Inverse velocity is not falling along a straight line to a near date.")
  );
}

function isMoving(rate: Rate): boolean {
  return rate.metresPerDay > rate.uncertainty;
}

/** Whether an earlier rate was at least half the latest, and later fell by half. */
function hasRecoveredBefore(rates: Rate[]): boolean {
  const latest = rates[rates.length - 1].metresPerDay;
  let peak = 0;
  for (const { metresPerDay, uncertainty } of rates) {
    if (peak >= latest / 2 && metresPerDay + uncertainty < peak / 2) return true;
    peak = Math.max(peak, metresPerDay - uncertainty);
  }
  return false;
}

/** The stretches up to the present that could follow the onset of acceleration. */
function acceleratingRuns(rates: Rate[]): Rate[][] {
  const latest = rates[rates.length - 1].metresPerDay;
  const moving = rates.slice(rates.findLastIndex((rate) => !isMoving(rate)) + 1);
  return moving
    .map((_, start) => moving.slice(start))
    .filter((run) => run.length >= FEWEST_RATES && latest >= LEAST_SPEED_UP * run[0].metresPerDay);
}

function extrapolate(run: Rate[]): InverseVelocityEstimate | null {
  const lastSurvey = run[run.length - 1].to;
  const points = run.map((rate) => ({
    time: (rate.from + rate.to) / 2,
    daysPerMetre: 1 / rate.metresPerDay,
  }));
  // Days from the last survey: the squares of epoch milliseconds would lose the fit's precision.
  const pairs = points.map(({ time, daysPerMetre }) => [
    (time - lastSurvey) / millisecondsInDay,
    daysPerMetre,
  ]);
  const line = linearRegression(pairs);
  const lateLine = linearRegression(pairs.slice(-Math.ceil(pairs.length / 3)));
  const fit = rSquared(pairs, linearRegressionLine(line));
  const ahead = (-line.b / line.m) * millisecondsInDay;

  const isStraight =
    line.m < 0 && fit >= LEAST_R_SQUARED && lateLine.m <= LEAST_LATE_SLOPE * line.m;
  const isNear = ahead > 0 && ahead <= lastSurvey - run[0].from;
  if (!isStraight || !isNear) return null;
  return { ok: true, failureTime: Math.round(lastSurvey + ahead), rSquared: fit, points };
}
