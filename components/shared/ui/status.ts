import type { Status } from "@/lib/monitoring/status/status";

export type { Status };

export const STATUS_WORDS: Record<Status, string> = {
  normal: "Normal",
  advisory: "Advisory",
  warning: "Warning",
  alarm: "Alarm",
  unknown: "Unconfirmed",
};

/** A status's CSS colour: for text, for the background behind that text, or for dots and bands. */
export function statusColor(status: Status, use: "text" | "soft" | "mark"): string {
  return `var(--color-${status}${use === "text" ? "" : `-${use}`})`;
}
