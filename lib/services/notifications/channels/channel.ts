import type { Message } from "@/lib/monitoring/messages/message";

/** A way to reach recipients. `To` is what it needs to know of one. */
export interface Channel<To> {
  /** Messages queued without it would arrive months late, on the day that it is set up. */
  isSetUp(): boolean;
  /** As much of the address as may be shown. */
  shownAddress(to: To): string;
  /** How many messages may be on their way together. */
  atOnce: number;
  /** How long an attempt may take, in milliseconds. */
  timeLimit: number;
  /**
   * Gives the other end's answer once it has accepted the message, and otherwise throws.
   * `id` is the same on every attempt.
   */
  send(to: To, message: Message, id: string, signal: AbortSignal): Promise<string>;
}

/** The other end works, but will not take this message, and may well take the next. */
export class Rejection extends Error {}
