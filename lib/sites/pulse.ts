/** How an open page learns that there is something new to show. */
import type { Actor } from "@/lib/accounts/actor";
import { db, type Tx } from "@/lib/db/client";
import { workerHealth } from "@/lib/health/health";
import { FAILING } from "@/lib/notifications/recipients";
import { visibleTo } from "./open";

export interface Pulse {
  /** For each site that the caller can see, when it last changed, in epoch milliseconds. */
  sites: Record<string, number>;
  workerRunning: boolean;
  /** For admins, how many people and webhooks cannot be reached. */
  failingRecipients?: number;
}

export async function markChanged(tx: Tx, siteId: string): Promise<void> {
  await tx.lastCheck.updateMany({ where: { siteId }, data: { changedAt: new Date() } });
}

export async function getPulse(actor: Actor): Promise<Pulse> {
  const checks = await db().lastCheck.findMany({
    where: { site: visibleTo(actor) },
    orderBy: { siteId: "asc" },
  });
  const managesDelivery = actor.role === "admin" && actor.sites === null;
  return {
    sites: Object.fromEntries(checks.map(({ siteId, changedAt }) => [siteId, changedAt.getTime()])),
    workerRunning: (await workerHealth()).running,
    ...(managesDelivery && { failingRecipients: await db().recipient.count({ where: FAILING }) }),
  };
}
