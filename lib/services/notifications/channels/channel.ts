import type { Message } from "@/lib/monitoring/messages/message";

/** A way to reach one recipient. */
export interface Channel {
  /** How long an attempt may take, in milliseconds. */
  timeLimit: number;
  /**
   * Gives the other end's answer once it has accepted the message, and otherwise throws.
   * `id` is the same on every attempt.
   */
  send(message: Message, id: string, signal: AbortSignal): Promise<string>;
}

/** The other end works, but will not take this message, and may well take the next. */
export class Rejection extends Error {}
