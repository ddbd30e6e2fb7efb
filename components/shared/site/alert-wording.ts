import { describeWatch } from "@/lib/monitoring/rules/wording";
import type { AlertLevel, Rule } from "@/lib/monitoring/site/rule";

export const SILENCED_LEVELS: Record<AlertLevel, string> = {
  advisory: "Advisories",
  warning: "Advisories and warnings",
  alarm: "Every level, alarms too",
};

export function ruleTitle(rule: Rule): string {
  return rule.name || describeWatch(rule.watch);
}
