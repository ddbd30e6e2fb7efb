/** How an open page learns that there is something new to show. */
import { z } from "zod";
import { type Actor, isAdminOfAll } from "@/lib/accounts/actor";
import { epochSchema } from "@/lib/common/schemas";
import { db, type Tx } from "@/lib/db/client";
import type { Prisma } from "@/lib/db/generated/client";
import { FAILING, faultOf } from "@/lib/health/fault";
import { workerHealth } from "@/lib/health/health";
import { listSiteNames } from "./names";
import { visibleTo } from "./open";

export const pulseSchema = z.object({
  sites: z
    .record(z.string(), epochSchema)
    .describe("When each site that the caller can see last changed."),
  workerRunning: z.boolean(),
  failingChecks: z
    .array(
      z.object({
        site: z.string(),
        name: z.string(),
        since: epochSchema,
        error: z.string().optional(),
      }),
    )
    .describe("The sites whose rules cannot be checked. Only admins of all sites get the error."),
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
  return {
    sites: Object.fromEntries(checks.map(({ siteId, changedAt }) => [siteId, changedAt.getTime()])),
    workerRunning: (await workerHealth()).running,
    failingChecks: await failingChecks(actor, checks),
    ...(isAdminOfAll(actor) && {
      failingRecipients: await db().recipient.count({ where: FAILING }),
    }),
  };
}

async function failingChecks(
  actor: Actor,
  checks: Prisma.LastCheckModel[],
): Promise<Pulse["failingChecks"]> {
  const faults = new Map(checks.map((check) => [check.siteId, faultOf(check)]));
  if (![...faults.values()].some(Boolean)) return [];
  return (await listSiteNames(actor)).flatMap(({ id, name }) => {
    const fault = faults.get(id);
    if (!fault) return [];
    // An error may name hosts and files.
    return {
      site: id,
      name,
      since: fault.since.getTime(),
      ...(isAdminOfAll(actor) && { error: fault.error }),
    };
  });
}
