import type { SliceTable } from "../slices/table";
import type { Imbalance } from "./mobilisation";

/**
 * The slices in force equilibrium, with the shear on each side λ times `sideSlope` times the
 * normal force E there. With s = 1/F and t a side's slope, E passes from side to side by
 *
 *     E' m(t') = E m(t) + driving - s resisting
 *     m(t) = cos α + t sin α + s tan φ (sin α - t cos α)
 *
 * E is positive in compression, and the shear where the upper slice drags the lower one down. This
 * is the slice equilibrium of Tezulas §3.2 E, with the base's normal force eliminated.
 * `value` is the E left over at the toe. `moment` is the moment left over once that is zero.
 * Both carry their derivatives, so that the solvers need no differences.
 */
export class InclinedSideForces implements Imbalance {
  lambda = 1;
  /** The mobilisation at which the rest were evaluated. */
  mobilisation = NaN;
  value = NaN;
  slope = NaN;
  valueByLambda = NaN;
  moment = NaN;
  momentSlope = NaN;
  momentByLambda = NaN;

  constructor(readonly table: SliceTable) {}

  /** Whether every side force leans less than a right angle from the bases beside it. */
  admits(lambda: number): boolean {
    const { count, sin, cos, sideSlope } = this.table;
    for (let i = 0; i < count; i++) {
      const lean = lambda * sin[i];
      if (cos[i] + lean * sideSlope[i] <= 0 || cos[i] + lean * sideSlope[i + 1] <= 0) return false;
    }
    return true;
  }

  evaluate(mobilisation: number): boolean {
    const { count, x, y, sin, cos, friction, driving, resisting, tipping, sideSlope, sideShear } =
      this.table;
    const { lambda } = this;
    let thrust = 0;
    let thrustSlope = 0;
    let thrustByLambda = 0;
    let moment = 0;
    let momentSlope = 0;
    let momentByLambda = 0;
    for (let i = 0; i < count; i++) {
      const upper = lambda * sideSlope[i];
      const lower = lambda * sideSlope[i + 1];
      if (i > 0) {
        const run = (x[i + 1] - x[i - 1]) / 2;
        const arm = upper * run + (y[i + 1] - y[i - 1]) / 2;
        moment += thrust * arm;
        momentSlope += thrustSlope * arm;
        momentByLambda += thrustByLambda * arm + thrust * sideSlope[i] * run;
      }
      moment -= tipping[i];
      sideShear[i] = thrust * upper;

      const level = cos[i] + mobilisation * friction[i] * sin[i];
      const tilt = sin[i] - mobilisation * friction[i] * cos[i];
      const mUpper = level + tilt * upper;
      const mLower = level + tilt * lower;
      if (mUpper <= 0 || mLower <= 0) return false;
      const inverse = 1 / mLower;
      const next = (thrust * mUpper + driving[i] - mobilisation * resisting[i]) * inverse;
      const normal = thrust * (sin[i] - upper * cos[i]) - next * (sin[i] - lower * cos[i]);
      const shearByLambda = thrust * sideSlope[i] - next * sideSlope[i + 1];
      thrustSlope = (thrustSlope * mUpper + friction[i] * normal - resisting[i]) * inverse;
      thrustByLambda = (thrustByLambda * mUpper + tilt * shearByLambda) * inverse;
      thrust = next;
    }
    sideShear[count] = 0;
    this.mobilisation = mobilisation;
    this.value = thrust;
    this.slope = thrustSlope;
    this.valueByLambda = thrustByLambda;
    this.moment = moment;
    this.momentSlope = momentSlope;
    this.momentByLambda = momentByLambda;
    return true;
  }
}

/** Leaves in the table the shears at the root itself; a solver leaves those of its last step. */
export function settleShears(table: SliceTable, mobilisation: number, lambda: number): void {
  const forces = new InclinedSideForces(table);
  forces.lambda = lambda;
  forces.evaluate(mobilisation);
}

/** m-alpha of slice i, for side forces at the given slope. It is 1 for a level base and forces. */
export function mAlphaOf(
  table: SliceTable,
  i: number,
  mobilisation: number,
  slope: number,
): number {
  const { sin, cos, friction } = table;
  const along = cos[i] + slope * sin[i];
  const across = sin[i] - slope * cos[i];
  return (along + mobilisation * friction[i] * across) / Math.sqrt(1 + slope * slope);
}

/**
 * The least m-alpha among the slices in which it magnifies an error: those whose base rises against
 * the side forces, or leans away from them. A steep scarp has a small one too, but harmlessly.
 */
export function leastMAlpha(table: SliceTable, mobilisation: number, lambda: number): number {
  const { count, sin, cos, friction, sideSlope } = table;
  let least = 1;
  for (let i = 0; i < count; i++) {
    const slope = lambda === 0 ? 0 : lambda * sideSlope[i + 1];
    const rising = sin[i] < slope * cos[i] && friction[i] > 0;
    if (!rising && slope * sin[i] >= 0) continue;
    const mAlpha = mAlphaOf(table, i, mobilisation, slope);
    least = Math.min(least, rising ? mAlpha : mAlpha / cos[i]);
  }
  return least;
}
