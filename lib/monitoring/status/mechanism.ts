/** The status to show beside one mechanism's factor, now or at a time in the past. */
import type { Rule } from "@/lib/monitoring/site/rule";
import type { Section } from "@/lib/monitoring/site/section";
import { assessmentStatus, type Rated, type Status, worstStatus } from "./status";

/** What a section's status knows, and an assessment does not. */
export interface PresentStatus {
  inSetUp: boolean;
  mechanisms: { mechanism: string; time: number; status: Status }[];
}

/** Nothing is Normal in the past of a section that is still being set up. */
export function mechanismStatus(
  section: Section,
  rules: readonly Rule[],
  rated: Rated & { time: number },
  present: PresentStatus | undefined,
): Status {
  const known = present?.mechanisms.find(
    ({ mechanism, time }) => mechanism === rated.mechanism && time === rated.time,
  );
  if (known) return known.status;
  const own = assessmentStatus(section, rules, rated);
  return present?.inSetUp ? worstStatus([own, "unknown"]) : own;
}
