/**
 * Empties the outbox. One worker at a time holds its lock, so no message is sent twice, unless
 * that worker dies between the other end's acceptance and the record of it.
 */
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { ifUnlocked } from "@/lib/platform/db/lock";
import { attemptDelivery } from "./attempt";
import { requestDelivery } from "./outbox";
import { type ChannelName, CHANNELS } from "./recipients";

/** How soon a new message is noticed while another is slow. */
const LOOK_EVERY = 100;
/** How long a worker that is stopping waits for answers. */
const GRACE = 3 * SECOND;

interface Due {
  id: number;
  channel: ChannelName;
  /** Messages in one queue go out one at a time, in order. */
  queue: string;
}

/**
 * The first message of each recipient's queue, where any in it is due: a new alarm should not sit
 * out the back-off of an old one. A test has a queue of its own.
 */
function dueMessages(now: number): Promise<Due[]> {
  return db().$queryRaw`
    SELECT min(id) AS id, channel, concat("recipientId", ' ', channel, ' ', kind = 'test') AS queue
    FROM "Delivery" WHERE state = 'pending' GROUP BY channel, queue
    HAVING min("nextAttemptAt") <= ${new Date(now)} ORDER BY min("nextAttemptAt"), 1`;
}

/** Asks for whatever is due: a retry, or a message that a dead worker left. */
export async function requestDueDeliveries(now: number): Promise<void> {
  if ((await dueMessages(now)).length > 0) await requestDelivery(db());
}

/** Sends all that is due, each queue at its own pace, until none is left or the worker stops. */
export async function deliverDue(stopping?: AbortSignal, clock = Date.now): Promise<void> {
  if (!(await ifUnlocked("outbox", () => drain(stopping, clock)))) return;
  // A job that came as the lock was let go found it taken.
  await requestDueDeliveries(clock());
}

async function drain(stopping: AbortSignal | undefined, clock: () => number): Promise<void> {
  const underWay = new Map<string, { channel: string; done: Promise<void> }>();
  const cutOff = new AbortController();
  setMaxListeners(0, cutOff.signal);
  const errors: unknown[] = [];
  const all = (): Promise<void>[] => [...underWay.values()].map(({ done }) => done);

  function start({ id, channel, queue }: Due): void {
    const alike = [...underWay.values()].filter((one) => one.channel === channel);
    if (alike.length >= CHANNELS[channel].atOnce) return;
    const done = attemptDelivery(id, clock(), cutOff.signal)
      .catch((error: unknown) => void errors.push(error))
      .finally(() => underWay.delete(queue));
    underWay.set(queue, { channel, done });
  }

  try {
    while (!stopping?.aborted && errors.length === 0) {
      // A queue that was busy as the question was asked has moved on by the time of the answer.
      const busy = new Set(underWay.keys());
      (await dueMessages(clock())).filter(({ queue }) => !busy.has(queue)).forEach(start);
      if (busy.size + underWay.size === 0) break;
      await Promise.race([...all(), sleep(underWay.size > 0 ? LOOK_EVERY : 0)]);
    }
  } finally {
    const timer = setTimeout(() => cutOff.abort(), GRACE);
    await Promise.all(all());
    clearTimeout(timer);
  }
  if (errors.length > 0) throw errors[0];
}
