/** After an upgrade, each recipient gets one message of what the new rules find at all their sites. */
import { MINUTE } from "@/lib/common/time";
import { messageIn } from "@/lib/monitoring/messages/message";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { FAILING } from "@/lib/platform/queue/fault";
import { composeUpgrade } from "./compose";
import { queueMessage, requestDelivery } from "./outbox";
import { findRecipients, maySee, type Recipient } from "./recipients";

/** A first check reads a site's whole record, and a large fleet's take minutes. */
const LONGEST_HOLD = 10 * MINUTE;

const HELD = { state: "held" };
const MERGED = "It was sent in one message with the alerts of other sites.";

export async function releaseHeldMessages(now: number): Promise<void> {
  const oldest = await db().delivery.findFirst({ where: HELD, orderBy: { createdAt: "asc" } });
  if (!oldest) return;
  const isOverdue = now - oldest.createdAt.getTime() >= LONGEST_HOLD;
  // A site whose check keeps failing must not hold up the others' alerts.
  const waiting = await db().lastCheck.count({ where: { upgraded: true, NOT: FAILING } });
  if (!isOverdue && waiting > 0) return;
  await transaction(async (tx) => {
    // Another worker waits here, and then finds nothing held.
    const locked = await tx.$queryRaw<{ id: number }[]>`
      SELECT id FROM "Delivery" WHERE state = 'held' ORDER BY id FOR UPDATE`;
    const where = { id: { in: locked.map(({ id }) => id) } };
    const held = await tx.delivery.findMany({ where, orderBy: { id: "asc" } });
    for (const recipient of await findRecipients(tx)) {
      const theirs = held.filter(
        ({ recipientId, siteId }) =>
          recipientId === recipient.id && maySee(recipient, siteId ?? ""),
      );
      if (theirs.length > 0) await merge(tx, recipient, theirs, now);
    }
    // The rest have lost their recipient, or that has lost the site. An attempt drops them.
    await tx.delivery.updateMany({ where: { ...where, ...HELD }, data: { state: "pending" } });
    await requestDelivery(tx);
  });
}

async function merge(
  tx: Tx,
  recipient: Recipient,
  held: Prisma.DeliveryModel[],
  now: number,
): Promise<void> {
  const message = composeUpgrade(held.map(messageIn));
  await queueMessage(tx, recipient, message, now);
  const where = { id: { in: held.map(({ id }) => id) } };
  // A message about several sites is in no site's log, so each log keeps its part.
  if (message.site) await tx.delivery.deleteMany({ where });
  else await tx.delivery.updateMany({ where, data: { state: "dropped", remark: MERGED } });
}
