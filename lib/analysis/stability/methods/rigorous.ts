import { failed, type Failure } from "../result/failure";
import type { SliceTable } from "../slices/table";
import { findMobilisation, firstGuess } from "./mobilisation";
import { InclinedSideForces } from "./side-forces";

/** A point on the curve of force equilibrium, with the moment left over there. */
interface CurvePoint {
  lambda: number;
  mobilisation: number;
  moment: number;
  /** Derivatives by λ along the curve. */
  mobilisationRate: number;
  momentRate: number;
}

export interface RigorousRoot {
  lambda: number;
  mobilisation: number;
  /** The mobilisation that balances forces at λ = 0. */
  levelMobilisation: number;
}

/** Side forces at 80°. */
const GREATEST_LAMBDA = 5.7;
const LAMBDA_TOLERANCE = 1e-6;

function balanceForces(
  forces: InclinedSideForces,
  lambda: number,
  guess: number,
): CurvePoint | Failure {
  if (!forces.admits(lambda)) return "noConvergence";
  forces.lambda = lambda;
  const mobilisation = findMobilisation(forces, guess);
  if (failed(mobilisation)) return mobilisation;
  const mobilisationRate = -forces.valueByLambda / forces.slope;
  return {
    lambda,
    mobilisation,
    moment: forces.moment + forces.momentSlope * (mobilisation - forces.mobilisation),
    mobilisationRate,
    momentRate: forces.momentByLambda + forces.momentSlope * mobilisationRate,
  };
}

function moveTo(
  forces: InclinedSideForces,
  from: CurvePoint,
  lambda: number,
): CurvePoint | Failure {
  const guess = from.mobilisation + from.mobilisationRate * (lambda - from.lambda);
  return balanceForces(forces, lambda, guess > 0 ? guess : from.mobilisation);
}

const newtonStep = ({ moment, momentRate }: CurvePoint): number => -moment / momentRate;

/** The root between two points whose moments differ in sign. */
function closeIn(forces: InclinedSideForces, a: CurvePoint, b: CurvePoint): CurvePoint | undefined {
  let [latest, other] = Math.abs(a.moment) < Math.abs(b.moment) ? [a, b] : [b, a];
  for (let round = 0; round < 40; round++) {
    const step = newtonStep(latest);
    if (Math.abs(step) < LAMBDA_TOLERANCE) return latest;
    const span = other.lambda - latest.lambda;
    const inside = step / span > 0 && step / span < 0.9;
    const next = moveTo(forces, latest, latest.lambda + (inside ? step : span / 2));
    if (failed(next)) return undefined;
    if (next.moment * latest.moment < 0) other = latest;
    latest = next;
  }
  return undefined;
}

/** Follows the curve one way from `start`, adding the roots on it, up to the first regular one. */
function follow(
  forces: InclinedSideForces,
  start: CurvePoint,
  way: number,
  roots: CurvePoint[],
): void {
  let point = start;
  let wall = GREATEST_LAMBDA;
  for (let round = 0; round < 40; round++) {
    const reached = way * point.lambda;
    if (wall - reached < 2e-3) return;
    const toRoot = way * newtonStep(point);
    const stride = 0.3 * (1 + reached);
    // A little past the root that Newton's method expects, so as to bracket it.
    const step = toRoot > 0 ? Math.min(stride, 1.02 * toRoot + 1e-4) : stride;
    const target = reached + step < wall ? reached + step : (reached + wall) / 2;
    const next = moveTo(forces, point, way * target);
    if (failed(next)) {
      wall = target;
      continue;
    }
    const root = next.moment * point.moment <= 0 ? closeIn(forces, point, next) : undefined;
    if (root) roots.push(root);
    if (root && isRegular(root)) return;
    point = next;
  }
}

/** At a regular root the side forces press: steepening them turns the mass back. */
const isRegular = (root: CurvePoint): boolean => root.momentRate > 0;

/**
 * Finds the F and λ that balance both forces and moments (Morgenstern and Price 1965; Spencer
 * 1967; Tezulas §3.2 F). The equations have many roots. Following force equilibrium outwards from
 * level side forces, and never through a zero of m-alpha, reaches only those that have a meaning.
 */
export function balanceForcesAndMoments(table: SliceTable): RigorousRoot | Failure {
  const forces = new InclinedSideForces(table);
  const start = balanceForces(forces, 0, firstGuess(table));
  if (failed(start)) return start;
  const roots: CurvePoint[] = [];
  const way = newtonStep(start) < 0 ? -1 : 1;
  follow(forces, start, way, roots);
  if (!roots.some(isRegular)) follow(forces, start, -way, roots);
  const root = roots.find(isRegular) ?? roots[0];
  if (!root) return "noInclination";
  const step = newtonStep(root);
  return {
    lambda: root.lambda + step,
    mobilisation: root.mobilisation + root.mobilisationRate * step,
    levelMobilisation: start.mobilisation,
  };
}

/** Finds the F that balances forces, with the side forces at `sideSlope`. */
export function balanceForcesOnly(table: SliceTable): number | Failure {
  const point = balanceForces(new InclinedSideForces(table), 1, firstGuess(table));
  return failed(point) ? point : point.mobilisation;
}
