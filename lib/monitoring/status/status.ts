import { levelOf } from "../rules/decide";
import { type Rule, type Thresholds, watchedBy } from "@/lib/domain/site/rule";

/** From the best to the worst. Not knowing is worse than an advisory, which is known to be mild. */
export const STATUSES = ["normal", "advisory", "unknown", "warning", "alarm"] as const;
export type Status = (typeof STATUSES)[number];

/** A starting point, from no code of practice. It colours a factor that no rule watches. */
export const DEFAULT_THRESHOLDS: Thresholds = { advisory: 1.3, warning: 1.2, alarm: 1.1 };

export function worstStatus(statuses: readonly Status[]): Status {
  return STATUSES.findLast((status) => statuses.includes(status)) ?? "unknown";
}

/** The rules that watch a mechanism's factor of safety, the most particular first. */
export function factorRules(rules: readonly Rule[], section: string, mechanism?: string): Rule[] {
  const onSection = rules.filter(
    ({ watch }) => watch.section === section && watchedBy(watch) === "factor-of-safety",
  );
  const own = onSection.filter(({ watch }) => mechanism && watch.mechanism === mechanism);
  const found = [...own, ...onSection.filter(({ watch }) => !watch.mechanism)];
  return found.length > 0 ? found : [{ id: "", watch: { section }, below: DEFAULT_THRESHOLDS }];
}

export function factorStatus(rules: readonly Rule[], factorOfSafety: number | null): Status {
  if (factorOfSafety === null) return "unknown";
  const levels = rules.flatMap((rule) => levelOf(rule, factorOfSafety) ?? []);
  return worstStatus(["normal", ...levels]);
}
