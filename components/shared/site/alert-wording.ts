import { describeWatch } from "@/lib/monitoring/rules/wording";
import type { Level, Rule } from "@/lib/monitoring/site/rule";

export const SILENCED_LEVELS: Record<Level, string> = {
  advisory: "Advisories",
  warning: "Advisories and warnings",
  alarm: "Every level, alarms too",
};

export function ruleTitle(rule: Rule): string {
  return rule.name || describeWatch(rule.watch);
}
