/** How an open page learns that there is something new to show. */
import { z } from "zod";
import type { Actor } from "@/lib/accounts/actor";
import { epochSchema } from "@/lib/common/schemas";
import { db, type Tx } from "@/lib/db/client";
import { workerHealth } from "@/lib/health/health";
import { FAILING } from "@/lib/notifications/recipients";
import { visibleTo } from "./open";

export const pulseSchema = z.object({
  sites: z
    .record(z.string(), epochSchema)
    .describe("When each site that the caller can see last changed."),
  workerRunning: z.boolean(),
  failingRecipients: z
    .int()
    .optional()
    .describe("For admins, how many people and webhooks cannot be reached."),
});
export type Pulse = z.infer<typeof pulseSchema>;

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
