import { ALL_TIME } from "@/lib/common/time";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { followChanges, holdGauges } from "@/lib/services/readings/changes";
import { settle } from "@/lib/services/readings/settle";
import { writeToSite } from "@/lib/services/sites/open";
import { markStale, requestCheck } from "@/lib/services/sites/requests";
import { gaugesOf } from "@/lib/services/sites/site";

/** Derives a site's levels and history again from its raw readings, as after an engine upgrade. */
export function rebuildSite(actor: Actor, siteId: string): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx, site) => {
    await holdGauges(tx, site, gaugesOf(site));
    for (const gauge of gaugesOf(site)) {
      await followChanges(tx, site, [await settle(tx, site, gauge, ALL_TIME)]);
    }
    await markStale(tx, site.sections, ALL_TIME);
    await audit(tx, actor, { action: "site.rebuild", siteId, subject: site.name });
    await requestCheck(tx, siteId);
  });
}
