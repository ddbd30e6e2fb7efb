import { millisecondsInDay } from "date-fns/constants";

export interface MovementPoint {
  time: number;
  movement: number;
}

/** The mean rate between two surveys. */
export interface Rate {
  from: number;
  to: number;
  metresPerDay: number;
  /** In metres a day. A rate smaller than this cannot be told from none. */
  uncertainty: number;
}

export type Trend = "accelerating" | "steady" | "slowing" | "too-few-data";

/** A rate is measured over this many accuracies of movement, so that it is good to a fifth. */
const ACCURACIES_IN_A_RATE = 5;
const LOOK_BACK = 90 * millisecondsInDay;
/** A rate within this share of the earlier one is steady, however well both are measured. */
const STEADY_BAND = 0.2;

/**
 * End-to-end rates, oldest first, from points in order of time. Surveys close together differ
 * mostly by noise, so each rate reaches back until there is movement enough to measure.
 */
export function successiveRates(points: readonly MovementPoint[], accuracy: number): Rate[] {
  const rates: Rate[] = [];
  for (let end = points.length - 1; end > 0;) {
    let start = end - 1;
    while (
      start > 0 &&
      !isMeasurable(points[start], points[end], accuracy) &&
      isOnOneLine(points[start - 1], points[start], points[end], accuracy)
    ) {
      start--;
    }
    rates.push(rateBetween(points[start], points[end], accuracy));
    end = start;
  }
  return rates.reverse();
}

/** Compares the latest rate with the mean rate over the 90 days before it. */
export function movementTrend(points: readonly MovementPoint[], accuracy: number): Trend {
  const latest = successiveRates(points, accuracy).at(-1);
  if (!latest || points.length < 3) return "too-few-data";
  const before = points.filter((point) => point.time <= latest.from);
  // One rate spans the whole record when there is too little movement to split it.
  if (before.length < 2) return latest.to - latest.from >= LOOK_BACK ? "steady" : "too-few-data";
  const start = before.findLast((point) => point.time <= latest.from - LOOK_BACK) ?? before[0];
  const earlier = rateBetween(start, before[before.length - 1], accuracy);
  const change = Math.abs(latest.metresPerDay) - Math.abs(earlier.metresPerDay);
  const band = Math.max(
    latest.uncertainty + earlier.uncertainty,
    STEADY_BAND * Math.abs(earlier.metresPerDay),
  );
  if (Math.abs(change) <= band) return "steady";
  return change > 0 ? "accelerating" : "slowing";
}

function isMeasurable(start: MovementPoint, end: MovementPoint, accuracy: number): boolean {
  const moved = Math.abs(end.movement - start.movement);
  return moved >= ACCURACIES_IN_A_RATE * accuracy || end.time - start.time >= LOOK_BACK;
}

/** Keeps a rate from reaching back over a change of pace, such as a slip that has since stopped. */
function isOnOneLine(
  first: MovementPoint,
  middle: MovementPoint,
  last: MovementPoint,
  accuracy: number,
): boolean {
  const share = (middle.time - first.time) / (last.time - first.time);
  const expected = first.movement + share * (last.movement - first.movement);
  return Math.abs(middle.movement - expected) <= 2 * accuracy;
}

function rateBetween(start: MovementPoint, end: MovementPoint, accuracy: number): Rate {
  const days = (end.time - start.time) / millisecondsInDay;
  return {
    from: start.time,
    to: end.time,
    metresPerDay: (end.movement - start.movement) / days,
    uncertainty: accuracy / days,
  };
}
