/** Writes messages for the worker to send, in the transaction that made them necessary. */
import { type Message, messageIn, type MessageKind } from "@/lib/monitoring/messages/message";
import type { Tx } from "@/lib/platform/db/client";
import { toJson } from "@/lib/platform/db/sql";
import { enqueue, URGENT } from "@/lib/platform/queue/queue";
import type { Site } from "@/lib/services/sites/site";
import { audienceOf } from "./audience";
import { type AlertRow, composeMessage, type Item } from "./compose";
import type { Recipient } from "./recipients";

export async function queueMessage(
  tx: Tx,
  recipient: Recipient,
  message: Message,
  now: number,
  state: "pending" | "held" = "pending",
): Promise<number> {
  const { id } = await tx.delivery.create({
    select: { id: true },
    data: {
      siteId: message.site?.id,
      recipientId: recipient.id,
      recipientName: recipient.name,
      channel: recipient.channel,
      kind: message.kind,
      message: toJson(message),
      state,
      createdAt: new Date(now),
      nextAttemptAt: new Date(now),
    },
  });
  return id;
}

/** Call it last: the job's row stays locked until the commit. */
export function requestDelivery(tx: Tx): Promise<void> {
  return enqueue(tx, "deliver", "outbox", URGENT);
}

/**
 * Queues one message for each recipient, of those items that they hear of. One that is held waits
 * for `releaseHeldMessages`.
 */
export async function tell(
  tx: Tx,
  site: Site,
  kind: Exclude<MessageKind, "test">,
  items: readonly Item[],
  now: number,
  { hold = false } = {},
): Promise<void> {
  const { recipients, hears } = await audienceOf(tx, site.id);
  // What follows a held message waits with it, or the older word would arrive last.
  const held = await heldAlerts(tx, site.id);
  const stateOf = ({ alert }: Item): string => (hold || held.has(alert.id) ? "held" : "pending");
  for (const state of ["pending", "held"] as const) {
    for (const recipient of recipients) {
      const theirs = items.filter((one) => stateOf(one) === state && hears(recipient, one.alert));
      if (theirs.length === 0) continue;
      // Reminders must not pile up behind a channel that is down.
      const waiting = { siteId: site.id, recipientId: recipient.id, kind, state };
      if (kind === "reminder" && (await tx.delivery.count({ where: waiting })) > 0) continue;
      await queueMessage(tx, recipient, composeMessage(site, kind, theirs), now, state);
    }
  }
  for (const { alert } of items) await markTold(tx, alert, kind, now);
}

async function heldAlerts(tx: Tx, siteId: string): Promise<Set<number>> {
  const held = await tx.delivery.findMany({ where: { siteId, state: "held" } });
  return new Set(held.flatMap((one) => messageIn(one).alerts.map(({ id }) => id)));
}

async function markTold(tx: Tx, alert: AlertRow, kind: MessageKind, now: number): Promise<void> {
  const isUnanswered = alert.active && alert.level === "alarm" && !alert.acknowledgedAt;
  // The time under a silence does not count towards an escalation.
  const since = kind === "resumed" ? null : alert.unansweredSince;
  const unansweredSince = since ?? (isUnanswered ? new Date(now) : null);
  const data = { toldAt: new Date(now), unansweredSince, endingUntold: false };
  await tx.alert.update({ where: { id: alert.id }, data });
}
