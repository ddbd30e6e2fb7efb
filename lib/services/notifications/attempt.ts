/** One try at sending one message, and its record. */
import { messageOf } from "@/lib/common/errors";
import { formatDuration } from "@/lib/common/format";
import { DAY, MINUTE, SECOND } from "@/lib/common/time";
import { clip, type Message, messageIn } from "@/lib/monitoring/messages/message";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { log } from "@/lib/platform/runtime/log";
import { markChanged } from "@/lib/services/sites/requests";
import { Rejection } from "./channels/channel";
import { limitedTo } from "./compose";
import type { DeliveryState } from "./deliveries";
import { channelOf, findRecipients, maySee, type Recipient } from "./recipients";

type Delivery = Prisma.DeliveryModel;

const FIRST_PAUSE = 2 * SECOND;
const LONGEST_PAUSE = 5 * MINUTE;
/** Long enough for a mail server that fails on a Friday evening. */
const KEEP_TRYING = 4 * DAY;
/** A message that is rejected for what it is must not hold up those behind it for long. */
const TRIES_IF_REJECTED = 3;

const CUT_SHORT = "The worker stopped during this attempt.";

interface Outcome {
  succeeded: boolean;
  answer: string;
  rejected?: boolean;
}

/** Only the holder of the outbox's lock may call this. `cutOff` abandons the attempt. */
export async function attemptDelivery(id: number, now: number, cutOff: AbortSignal): Promise<void> {
  const delivery = await db().delivery.findUnique({ where: { id, state: "pending" } });
  if (!delivery) return;
  const recipient = (await findRecipients(db(), { id: delivery.recipientId ?? 0 })).at(0);
  const message = recipient ? messageFor(recipient, delivery) : null;
  const remark = await reasonToDrop(delivery, recipient, message);
  if (recipient && message && !remark) await attempt(delivery, message, recipient, now, cutOff);
  else await db().delivery.updateMany({ where: { id }, data: { state: "dropped", remark } });
  if (delivery.siteId) await markChanged(db(), delivery.siteId);
}

async function reasonToDrop(
  { kind }: Delivery,
  recipient: Recipient | undefined,
  message: Message | null,
): Promise<string | null> {
  if (!recipient) return "The recipient was removed.";
  if (!message) return "The recipient can no longer see the site.";
  if (kind !== "reminder") return null;
  const ids = message.alerts.map(({ id }) => id);
  const where = { id: { in: ids }, active: true, acknowledgedAt: null };
  return (await db().alert.count({ where })) > 0 ? null : "The alarm no longer needed an answer.";
}

async function attempt(
  delivery: Delivery,
  message: Message,
  recipient: Recipient,
  now: number,
  cutOff: AbortSignal,
): Promise<void> {
  const { id: deliveryId, siteId: site, kind, channel } = delivery;
  const attempts = db().deliveryAttempt;
  await attempts.updateMany({ where: { deliveryId, answer: null }, data: { answer: CUT_SHORT } });
  const { id } = await attempts.create({ data: { deliveryId, time: new Date(now) } });
  const tries = await attempts.count({ where: { deliveryId } });

  const started = performance.now();
  const outcome = await send(recipient, message, delivery.messageId, cutOff);
  if (!outcome) return;
  const milliseconds = Math.round(performance.now() - started);
  const { succeeded, answer } = outcome;
  const state = stateAfter(delivery, outcome, tries, now);
  await transaction(async (tx) => {
    await noteHealth(tx, recipient.id, outcome, now);
    await tx.deliveryAttempt.updateMany({ where: { id }, data: { succeeded, answer } });
    await tx.delivery.updateMany({ where: { id: deliveryId }, data: { state } });
    // The recipient's other messages wait with this one, or follow it at once.
    const pause = state === "pending" ? milliseconds + pauseAfter(tries) : 0;
    await tx.delivery.updateMany({
      where: { recipientId: recipient.id, state: "pending", kind: { not: "test" } },
      data: { nextAttemptAt: new Date(now + pause) },
    });
  });
  log[succeeded ? "info" : "warn"](
    {
      delivery: deliveryId,
      site,
      kind,
      channel,
      recipient: recipient.id,
      tries,
      milliseconds,
      state,
      answer,
    },
    succeeded ? "A message was delivered." : "A message could not be delivered.",
  );
}

/** A message may wait for days, in which its recipient can lose sites. Null if they lost all of its. */
function messageFor(recipient: Recipient, delivery: Delivery): Message | null {
  if (delivery.siteId && !maySee(recipient, delivery.siteId)) return null;
  return limitedTo(messageIn(delivery), (siteId) => maySee(recipient, siteId));
}

/** Null if it was cut off, which says nothing about the channel. */
async function send(
  recipient: Recipient,
  message: Message,
  messageId: string,
  cutOff: AbortSignal,
): Promise<Outcome | null> {
  const channel = channelOf(recipient);
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, channel.timeLimit);
  cutOff.addEventListener("abort", end);
  // A channel may not notice the signal at every stage, such as while it looks up a name.
  const ended = new Promise<never>((_, reject) => ending.signal.addEventListener("abort", reject));
  try {
    const sending = channel.send(recipient, message, messageId, ending.signal);
    return { succeeded: true, answer: storable(await Promise.race([sending, ended])) };
  } catch (error) {
    if (cutOff.aborted) return null;
    const answer = ending.signal.aborted
      ? `There was no answer within ${formatDuration(channel.timeLimit)}.`
      : describe(error);
    return { succeeded: false, answer: storable(answer), rejected: error instanceof Rejection };
  } finally {
    clearTimeout(timer);
    cutOff.removeEventListener("abort", end);
  }
}

/** A name with several addresses fails with one error for each, and no message of its own. */
function describe(error: unknown): string {
  return error instanceof AggregateError
    ? error.errors.map(messageOf).join("; ")
    : messageOf(error);
}

/** The other end may answer with anything, and PostgreSQL cannot store a NUL. */
function storable(answer: string): string {
  return clip(answer.replace(/[\p{Cc}\s]+/gu, " ").trim(), 300);
}

function stateAfter(
  delivery: Delivery,
  outcome: Outcome,
  tries: number,
  now: number,
): DeliveryState {
  if (outcome.succeeded) return "delivered";
  const isHopeless =
    delivery.kind === "test" ||
    (outcome.rejected && tries >= TRIES_IF_REJECTED) ||
    now - delivery.createdAt.getTime() > KEEP_TRYING;
  return isHopeless ? "failed" : "pending";
}

function pauseAfter(tries: number): number {
  return Math.min(FIRST_PAUSE * 2 ** (tries - 1), LONGEST_PAUSE);
}

async function noteHealth(tx: Tx, id: number, outcome: Outcome, now: number): Promise<void> {
  if (outcome.succeeded) {
    const data = { failures: 0, failingSince: null, lastError: null };
    await tx.recipient.updateMany({ where: { id }, data });
    return;
  }
  await tx.$executeRaw`
    UPDATE "Recipient" SET failures = failures + 1, "lastError" = ${outcome.answer},
      "failingSince" = coalesce("failingSince", ${new Date(now)}) WHERE id = ${id}`;
}
