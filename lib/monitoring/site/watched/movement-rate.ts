import { isCasing } from "@/lib/monitoring/instruments/instrument";
import { successiveRates } from "@/lib/monitoring/instruments/survey";
import type { Watchable } from "./kind";

export const movementRate: Watchable = {
  name: "Rate of movement across the shear zone",
  hint: "Between surveys, across the fastest zone.",
  source: "surveys",
  of: isCasing,
  valueAt: ({ points, accuracy }, survey) =>
    successiveRates(points.slice(0, survey + 1), accuracy).at(-1)?.metresPerDay ?? 0,
  outlivesBaseline: true,
  quantity: "smallLengthRate",
  side: "above",
  deadband: 0.00002,
};
