import type { Watchable } from "./kind";

export const factorOfSafety: Watchable = {
  name: "Factor of safety",
  hint: "The thresholds offered are starting points, from no code of practice.",
  source: "assessments",
  of: "section",
  quantity: "number",
  side: "below",
  deadband: 0.02,
};
