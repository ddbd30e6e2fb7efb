import { isCasing } from "@/lib/monitoring/instruments/instrument";
import type { Watchable } from "./kind";

export const movement: Watchable = {
  name: "Movement across the shear zone",
  hint: "Since the baseline survey, across the zone that has moved most.",
  source: "surveys",
  of: isCasing,
  valueAt: ({ points }, survey) => points[survey].movement,
  outlivesBaseline: false,
  quantity: "smallLength",
  side: "above",
  deadband: 0.001,
};
