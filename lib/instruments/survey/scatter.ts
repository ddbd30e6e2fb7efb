import { pairs } from "d3-array";
import { medianAbsoluteDeviation } from "simple-statistics";
import type { Offset } from "./types";

const FEWEST_STEPS = 7;
const DEVIATIONS_IN_A_MEDIAN = 1.4826;

/**
 * The standard deviation of one interval's change, on the noisier axis. It comes from the steps
 * between neighbours, by medians, so that neither a lean nor a shear zone counts as noise.
 */
export function scatterOf(changes: readonly Offset[]): number {
  const scatters = (["a", "b"] as const).map((axis) => {
    const values = changes.map((change) => change[axis]).filter((value) => value !== null);
    const steps = pairs(values, (above, below) => below - above);
    return steps.length < FEWEST_STEPS ? 0 : medianAbsoluteDeviation(steps);
  });
  return (Math.max(...scatters) * DEVIATIONS_IN_A_MEDIAN) / Math.SQRT2;
}
