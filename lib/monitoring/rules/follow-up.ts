/** When people must be told again of an alert, or of how it ended. It is handed the time. */
import { MINUTE } from "@/lib/common/time";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import { severity } from "./decide";

export interface Timing {
  repeatMinutes: number;
  escalateAfterMinutes: number;
}

export const DEFAULT_TIMING: Timing = { repeatMinutes: 30, escalateAfterMinutes: 60 };

interface Telling {
  siteId: string;
  ruleId: number;
  level: AlertLevel;
  worstLevel: AlertLevel;
  active: boolean;
  /** It has ended or eased, and those who were told of it have not heard so. */
  endingUntold: boolean;
  /** When a message about it was last queued; null if none has been. */
  toldAt: number | null;
  /** When people were first told of an alarm that nobody has acknowledged since. */
  unansweredSince: number | null;
  escalated: boolean;
}

/** A silence, as far as it bears on a decision. */
export interface Silence {
  siteId: string;
  /** Null for every rule. */
  ruleId: number | null;
  upTo: AlertLevel;
  until: number;
}

/** In the order in which they are sent. */
export const FOLLOW_UPS = ["escalation", "resumed", "reminder"] as const;
export type FollowUp = (typeof FOLLOW_UPS)[number];

/** The events by which an alert, or one of its levels, ends. */
export const ENDINGS = ["eased", "cleared", "withdrawn"] as const;
export type Ending = (typeof ENDINGS)[number];

export function isEnding(event: string): event is Ending {
  return ENDINGS.some((ending) => ending === event);
}

/** When the last of the silences that cover an alert ends, or ended. */
export function silencedUntil(
  alert: Pick<Telling, "siteId" | "ruleId" | "level">,
  silences: readonly Silence[],
): number {
  const covering = silences.filter(
    ({ siteId, ruleId, upTo }) =>
      siteId === alert.siteId &&
      (ruleId === null || ruleId === alert.ruleId) &&
      severity(alert.level) <= severity(upTo),
  );
  return Math.max(...covering.map(({ until }) => until));
}

export function followUpDue(
  alert: Telling,
  silences: readonly Silence[],
  timing: Timing,
  now: number,
): FollowUp | "ending" | null {
  const { level, worstLevel, toldAt, unansweredSince, escalated } = alert;
  // An alarm that got through a silence of warnings is followed to its end.
  if (alert.endingUntold && silencedUntil({ ...alert, level: worstLevel }, silences) <= now) {
    return "ending";
  }
  if (!alert.active) return null;
  const quietUntil = silencedUntil(alert, silences);
  if (quietUntil > now) return null;
  if (toldAt === null || toldAt < quietUntil) return "resumed";
  if (level !== "alarm" || unansweredSince === null) return null;
  if (!escalated && now - unansweredSince >= timing.escalateAfterMinutes * MINUTE) {
    return "escalation";
  }
  return now - toldAt >= timing.repeatMinutes * MINUTE ? "reminder" : null;
}
