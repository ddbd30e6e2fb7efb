/** How an open page learns that there is something new to show. */
import { z } from "zod";
import { epochSchema } from "@/lib/common/schemas";
import { db } from "@/lib/platform/db/client";
import { FAILING, type Failures, faultOf } from "@/lib/platform/queue/fault";
import { type Actor, isAdminOfAll } from "@/lib/services/accounts/actor";
import { sitesWithUnheardAlerts } from "@/lib/services/notifications/unheard";
import { FAILING_REPAIRS } from "@/lib/services/status/failures";
import { workerHealth } from "@/lib/services/status/health";
import { listSiteNames } from "../sites/names";
import { visibleTo } from "../sites/open";

const namedSiteSchema = z.object({ site: z.string(), name: z.string() });
const siteFaultSchema = namedSiteSchema.extend({
  since: epochSchema,
  error: z.string().optional(),
});
export type SiteFault = z.infer<typeof siteFaultSchema>;

export const pulseSchema = z.object({
  sites: z
    .record(z.string(), epochSchema)
    .describe("When each site that the caller can see last changed."),
  workerRunning: z.boolean(),
  failingChecks: z
    .array(siteFaultSchema)
    .describe("The sites whose rules cannot be checked. Only admins of all sites get the error."),
  failingRepairs: z
    .array(siteFaultSchema)
    .describe("Likewise, those whose history cannot be repaired."),
  unheardAlerts: z
    .array(namedSiteSchema)
    .describe("The caller's own sites that have an active warning or alarm that reaches nobody."),
  failingRecipients: z
    .int()
    .optional()
    .describe("For admins, how many people and webhooks cannot be reached."),
});
export type Pulse = z.infer<typeof pulseSchema>;

const FAILURES = { siteId: true, failures: true, failingSince: true, lastError: true } as const;

export async function getPulse(actor: Actor): Promise<Pulse> {
  const checks = await db().lastCheck.findMany({
    where: { site: visibleTo(actor) },
    select: { ...FAILURES, changedAt: true },
    orderBy: { siteId: "asc" },
  });
  const repairs = await db().section.findMany({ where: FAILING_REPAIRS, select: FAILURES });
  return {
    sites: Object.fromEntries(checks.map(({ siteId, changedAt }) => [siteId, changedAt.getTime()])),
    workerRunning: (await workerHealth()).running,
    failingChecks: await siteFaults(actor, checks),
    failingRepairs: await siteFaults(actor, repairs),
    unheardAlerts: await sitesWithUnheardAlerts(actor),
    ...(isAdminOfAll(actor) && {
      failingRecipients: await db().recipient.count({ where: FAILING }),
    }),
  };
}

async function siteFaults(
  actor: Actor,
  rows: (Failures & { siteId: string })[],
): Promise<SiteFault[]> {
  const faults = new Map(rows.map((row) => [row.siteId, faultOf(row)]));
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
