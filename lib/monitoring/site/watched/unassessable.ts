import type { Watchable } from "./kind";

export const unassessable: Watchable = {
  name: "Time without an assessment",
  hint: "How long the section has had no factor of safety.",
  source: "gaps-in-assessments",
  of: "section",
  quantity: "hours",
  side: "above",
  deadband: 0,
};
