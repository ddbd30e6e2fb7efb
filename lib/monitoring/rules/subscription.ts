/** What a person or a webhook has asked to be told. */
import { z } from "zod";
import { hasRole, type Role } from "@/lib/common/roles";
import { idSchema, keySchema } from "@/lib/common/schemas";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import { severity } from "./decide";

export const LOWEST_LEVELS = {
  advisory: "Advisories, warnings and alarms",
  warning: "Warnings and alarms",
  alarm: "Alarms",
  escalation: "Only alarms that have escalated",
  off: "Nothing",
} as const;
export type LowestLevel = keyof typeof LOWEST_LEVELS;

export const subscriptionSchema = z.strictObject({
  lowestLevel: keySchema(LOWEST_LEVELS),
  /** Null for every site, including those that are added later. */
  sites: z.array(idSchema).min(1, "needs at least one site").max(1000).nullable().default(null),
});
export type Subscription = z.infer<typeof subscriptionSchema>;

/** Nobody should miss an alarm for want of visiting a settings page. */
export function defaultLevel(role: Role | null): LowestLevel {
  return hasRole(role, "technician") ? "warning" : "alarm";
}

/** Whoever hears of an alert at its worst goes on hearing of it until it clears. */
export function wants(
  { lowestLevel, sites }: Subscription,
  alert: { siteId: string; worstLevel: AlertLevel; escalated: boolean },
): boolean {
  if (lowestLevel === "off" || (sites && !sites.includes(alert.siteId))) return false;
  if (lowestLevel === "escalation") return alert.escalated;
  return severity(alert.worstLevel) >= severity(lowestLevel);
}
