/** Alerts that have nobody to go to. A simulated site needs nobody, and is left out. */
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { audienceOf, audiencesOf, isHeard } from "./audience";

const NEW_ALARM = { worstLevel: "alarm", escalated: false };

/**
 * The sites on which the caller has a role, and that have an active warning or alarm that nobody
 * hears. Every open page asks, so the number of queries does not grow with the sites.
 */
export async function sitesWithUnheardAlerts({
  role,
  sites,
}: Actor): Promise<{ site: string; name: string }[]> {
  if (role === null) return [];
  const alerts = await db().alert.findMany({
    where: {
      active: true,
      level: { in: ["warning", "alarm"] },
      site: { simulated: false, ...(sites && { id: { in: [...sites] } }) },
    },
    select: { siteId: true, worstLevel: true, escalated: true, site: { select: { name: true } } },
    orderBy: { site: { name: "asc" } },
  });
  if (alerts.length === 0) return [];
  const audienceAt = await audiencesOf(
    db(),
    alerts.map(({ siteId }) => siteId),
  );
  const unheard = alerts.filter((alert) => !isHeard(audienceAt(alert.siteId), alert));
  const names = new Map(unheard.map(({ siteId, site }) => [siteId, site.name]));
  return [...names].map(([site, name]) => ({ site, name }));
}

/** Whether a new alarm at the site would go to nobody. */
export async function lacksRecipients(actor: Actor, siteId: string): Promise<boolean> {
  const { simulated } = await openSite(actor, siteId, "viewer");
  return !simulated && !isHeard(await audienceOf(db(), siteId), NEW_ALARM);
}

export async function countSitesLackingRecipients(): Promise<number> {
  const sites = await db().site.findMany({ where: { simulated: false }, select: { id: true } });
  const ids = sites.map(({ id }) => id);
  const audienceAt = await audiencesOf(db(), ids);
  return ids.filter((id) => !isHeard(audienceAt(id), NEW_ALARM)).length;
}
