/** What people are told, in plain text. Each channel lays it out in its own way. */
import type { EventKind } from "@/lib/monitoring/rules/events";
import { FOLLOW_UPS, type FollowUp } from "@/lib/monitoring/rules/follow-up";
import type { AlertLevel } from "@/lib/monitoring/site/rule";

export const MESSAGE_KINDS = ["news", ...FOLLOW_UPS, "test"] as const;
export type MessageKind = (typeof MESSAGE_KINDS)[number];

/** This is also the body of a JSON webhook, so programs rely on its names. */
export interface Message {
  kind: MessageKind;
  subject: string;
  /** Why it was sent, and anything that holds for all of it. */
  notes: string[];
  /** Null in a test, and in a message about several sites. */
  site: { id: string; name: string; simulated: boolean } | null;
  /** Where its alerts are acknowledged. */
  url: string;
  /** The most urgent first. */
  alerts: MessageAlert[];
}

export interface MessageAlert {
  id: number;
  /** The id of its site, in the message that follows an upgrade. */
  site?: string;
  rule: string;
  event: EventKind | FollowUp;
  level: AlertLevel;
  active: boolean;
  /** Who made the edit that ended or lowered it, if an edit did. */
  by?: string;
  title: string;
  /** What crossed what. */
  text: string;
  /** ISO 8601. */
  time: string;
  /** The same time as people at the site read it. */
  localTime: string;
  trend: string | null;
  action: string | null;
  evidenceUrl: string;
}

export function messageIn(delivery: { message: unknown }): Message {
  return delivery.message as Message;
}

/** The colour of good news is for a bank that has recovered, and not for an edit. */
export function toneOf({ event, level, by }: MessageAlert): AlertLevel | "cleared" | "edited" {
  if (event === "withdrawn" || (event === "cleared" && by)) return "edited";
  return event === "cleared" ? "cleared" : level;
}

export function linesOf({ text, localTime, trend, action }: MessageAlert): string[] {
  const facts = Object.entries({ When: localTime, Trend: trend, Action: action });
  return [text, ...facts.flatMap(([name, fact]) => (fact ? `${name}: ${fact}` : []))];
}

export function linkLabelOf({ alerts }: Message): string {
  const needsAnswer = alerts.some(({ active, event }) => active || event === "past");
  return needsAnswer ? "Acknowledge in Slipwatch" : "Open Slipwatch";
}

/** The first few alerts, for a channel with a limit on size, and a note that owns to the rest. */
export function shortened(message: Message, most: number): Message {
  const rest = message.alerts.length - most;
  if (rest <= 0) return message;
  const note = `The ${most} most urgent alerts follow. Slipwatch has ${rest} more.`;
  return { ...message, notes: [...message.notes, note], alerts: message.alerts.slice(0, most) };
}

export function clip(text: string, longest: number): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/\p{Surrogate}$/u, "")}…`;
}
