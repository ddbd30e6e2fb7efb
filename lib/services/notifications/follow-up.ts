/** Tells people again: as a silence ends, while an alarm goes unacknowledged, and of an ending. */
import { formatDuration } from "@/lib/common/format";
import {
  DEFAULT_TIMING,
  FOLLOW_UPS,
  type FollowUp,
  followUpDue,
} from "@/lib/monitoring/rules/follow-up";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { log } from "@/lib/platform/runtime/log";
import { latestSilences } from "@/lib/services/alerts/silences";
import { loadSite } from "@/lib/services/sites/load";
import { markChanged } from "@/lib/services/sites/requests";
import type { AlertRow, Item } from "./compose";
import { tellEndings } from "./endings";
import { requestDelivery, tell } from "./outbox";

export async function followUpAlerts(now: number): Promise<void> {
  const due = await dueAlerts(db(), now);
  for (const siteId of new Set(due.map(({ alert }) => alert.siteId))) {
    await transaction((tx) => followUpSite(tx, siteId, now)).catch((err: unknown) =>
      log.error({ err, site: siteId }, "Following up a site's alerts failed."),
    );
  }
}

async function followUpSite(tx: Tx, siteId: string, now: number): Promise<void> {
  // An alert that a check, a person or another worker is changing can wait for the next round.
  const locked = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM "Alert" WHERE "siteId" = ${siteId} AND (active OR "endingUntold")
    FOR UPDATE SKIP LOCKED`;
  const due = await dueAlerts(tx, now, { id: { in: locked.map(({ id }) => id) } });
  const site = await loadSite(siteId, tx);
  if (!site || due.length === 0) return;
  await markChanged(tx, siteId);
  // These go first, so that the last word is of what is still active.
  const ended = due.flatMap(({ alert, kind }) => (kind === "ending" ? alert : []));
  await tellEndings(tx, site, ended, now);
  for (const kind of FOLLOW_UPS) {
    const items: Item[] = [];
    for (const { alert } of due.filter((one) => one.kind === kind)) {
      const updated = kind === "escalation" ? await escalate(tx, alert, now) : alert;
      items.push(await itemOf(tx, updated, kind));
    }
    if (items.length > 0) await tell(tx, site, kind, items, now);
  }
  await requestDelivery(tx);
}

async function dueAlerts(
  tx: Tx,
  now: number,
  where: Prisma.AlertWhereInput = {},
): Promise<{ alert: AlertRow; kind: FollowUp | "ending" }[]> {
  const alerts = await tx.alert.findMany({
    where: { ...where, OR: [{ active: true }, { endingUntold: true }] },
    include: { rule: true, site: { select: { escalation: true } } },
  });
  const silences = await latestSilences(tx, alerts);
  return alerts.flatMap((alert) => {
    const telling = {
      ...alert,
      level: alert.level as AlertLevel,
      worstLevel: alert.worstLevel as AlertLevel,
      toldAt: alert.toldAt?.getTime() ?? null,
      unansweredSince: alert.unansweredSince?.getTime() ?? null,
    };
    const kind = followUpDue(telling, silences, alert.site.escalation ?? DEFAULT_TIMING, now);
    return kind ? { alert, kind } : [];
  });
}

function escalate(tx: Tx, alert: AlertRow, now: number): Promise<AlertRow> {
  const waited = formatDuration(now - (alert.unansweredSince?.getTime() ?? now));
  const text = `Nobody had acknowledged it after ${waited}.`;
  const event = { kind: "escalated", level: alert.level, time: new Date(now), text };
  return tx.alert.update({
    where: { id: alert.id },
    data: { escalated: true, events: { create: event } },
    include: { rule: true },
  });
}

/** Says again how the alert came to its present level, with all that was remarked of it then. */
async function itemOf(tx: Tx, alert: AlertRow, event: FollowUp): Promise<Item> {
  const { text, time, by } = await tx.alertEvent.findFirstOrThrow({
    where: { alertId: alert.id, kind: { in: ["opened", "worsened", "eased"] } },
    orderBy: { id: "desc" },
  });
  return { alert, event, level: alert.level as AlertLevel, text, time, by };
}
