import type { Failure } from "../result/failure";
import type { SliceTable } from "../slices/table";

/**
 * An equation of equilibrium in the mobilisation, 1/F. The equations are nearly linear in that,
 * and exactly so without friction, so Newton's method needs two or three steps.
 */
export interface Imbalance {
  /** What is left to drive the mass, and its derivative, as of the last `evaluate`. */
  value: number;
  slope: number;
  /** False where some m-alpha is not positive. Every root beyond there is spurious. */
  evaluate(mobilisation: number): boolean;
}

/** A factor of safety beyond these means that nothing drives the mass, or that nothing holds it. */
const LEAST = 1e-6;
const GREATEST = 1e4;

/** Newton's method squares the error, so a last step this small leaves about 1e-10. */
const LAST_STEP = 1e-5;

export function checkMobilisation(mobilisation: number): number | Failure {
  if (!(mobilisation > LEAST)) return "notDriven";
  return mobilisation < GREATEST ? mobilisation : "noStrength";
}

/** The root at which more strength means less imbalance: Newton's method, kept within a bracket. */
export function findMobilisation(imbalance: Imbalance, start: number): number | Failure {
  let low = 0;
  let high = Infinity;
  let trial = start;
  for (let round = 0; round < 60; round++) {
    const usable = imbalance.evaluate(trial) && imbalance.slope < 0;
    const step = usable ? -imbalance.value / imbalance.slope : NaN;
    if (Math.abs(step) < LAST_STEP * trial && Math.abs(step) < 1e-3 * (high - low)) {
      return checkMobilisation(trial + step);
    }
    if (step > 0) low = trial;
    else high = trial;
    if (high <= LEAST) return usable ? "notDriven" : "noStrength";
    if (low >= GREATEST) return "noStrength";
    if (high - low < 1e-9 * low) break;
    const next = trial + step;
    if (next > low && next < high) trial = next;
    else trial = low === 0 && (next <= 0 || round > 8) ? high / 100 : (low + high) / 2;
  }
  return "noConvergence";
}

/** A first guess, from the forces along the base alone. */
export function firstGuess({ count, driving, resisting }: SliceTable): number {
  let drive = 0;
  let resistance = 0;
  for (let i = 0; i < count; i++) {
    drive += driving[i];
    resistance += resisting[i];
  }
  return drive > 0 && resistance > 0 ? drive / resistance : 0.5;
}
