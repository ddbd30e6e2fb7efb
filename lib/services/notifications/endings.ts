/** Whoever was told of an alert hears how it ended or eased, also where no check said so at once. */
import { messageIn } from "@/lib/monitoring/messages/message";
import { ENDINGS, type Ending } from "@/lib/monitoring/rules/follow-up";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import type { Tx } from "@/lib/platform/db/client";
import { toJson } from "@/lib/platform/db/sql";
import { settings } from "@/lib/platform/runtime/settings";
import type { Site } from "@/lib/services/sites/site";
import { audienceOf } from "./audience";
import type { AlertRow, Item } from "./compose";
import { tell } from "./outbox";

export async function tellEndings(
  tx: Tx,
  site: Site,
  alerts: readonly AlertRow[],
  now: number,
): Promise<void> {
  const items: Item[] = [];
  for (const alert of alerts) items.push(await endingOf(tx, alert));
  if (items.length > 0) await tell(tx, site, "news", items, now);
}

async function endingOf(tx: Tx, alert: AlertRow): Promise<Item> {
  const { kind, level, text, time, by } = await tx.alertEvent.findFirstOrThrow({
    where: { alertId: alert.id, kind: { in: [...ENDINGS] } },
    orderBy: { id: "desc" },
  });
  const later = { ruleId: alert.ruleId, active: true, id: { not: alert.id } };
  const superseded = (await tx.alert.count({ where: later })) > 0;
  return { alert, event: kind as Ending, level: level as AlertLevel, text, time, by, superseded };
}

/**
 * Tells the endings of a site that is about to be deleted, whatever its silences, and keeps all
 * that is waiting to be sent from being deleted with it.
 */
export async function tellLastEndings(tx: Tx, site: Site, now: number): Promise<void> {
  const siteId = site.id;
  const where = { siteId, endingUntold: true };
  await tellEndings(tx, site, await tx.alert.findMany({ where, include: { rule: true } }), now);

  // Once the site has gone, nothing says who could see it.
  const ids = (await audienceOf(tx, siteId)).recipients.map(({ id }) => id);
  const waiting = await tx.delivery.findMany({
    where: { siteId, recipientId: { in: ids }, state: { in: ["pending", "held"] } },
  });
  const url = `${settings().address}/alerts`;
  for (const delivery of waiting) {
    const message = messageIn(delivery);
    const alerts = message.alerts.map((alert) => ({ ...alert, evidenceUrl: url }));
    await tx.delivery.update({
      where: { id: delivery.id },
      data: { siteId: null, message: toJson({ ...message, url, alerts }) },
    });
  }
  await tx.delivery.updateMany({
    where: { id: { in: waiting.map(({ id }) => id) }, state: "held" },
    data: { state: "pending" },
  });
}
