import type { Level } from "../site/rule";

export const EVENT_NAMES = {
  opened: "Opened",
  worsened: "Worsened",
  eased: "Eased",
  cleared: "Cleared",
  past: "Came and went",
  acknowledged: "Acknowledged",
  escalated: "Escalated",
  withdrawn: "Withdrawn",
} as const;
export type EventKind = keyof typeof EVENT_NAMES;

export interface AlertEvent {
  kind: EventKind;
  level: Level;
  time: Date;
  text: string;
  /** Who did it, where a person did. */
  by?: string | null;
}
