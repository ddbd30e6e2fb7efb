import { transaction } from "@/lib/platform/db/client";
import { forgetSite } from "@/lib/services/accounts/access";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { withdrawAlerts } from "@/lib/services/alerts/withdraw";
import { tellLastEndings } from "@/lib/services/notifications/endings";
import { holdSite, openSite } from "../sites/open";

/** Removes a site with all its readings and history, for good. The audit log keeps its entries. */
export function deleteSite(actor: Actor, siteId: string): Promise<void> {
  return transaction(async (tx) => {
    await holdSite(tx, siteId);
    const site = await openSite(actor, siteId, "admin", tx);
    const rowIds = [...site.instruments.values()].map(({ rowId }) => rowId);
    await tx.reading.deleteMany({ where: { instrumentId: { in: rowIds } } });
    await withdrawAlerts(tx, actor, siteId, "The site was deleted.");
    await tellLastEndings(tx, site, Date.now());
    await tx.site.delete({ where: { id: siteId } });
    await forgetSite(tx, siteId);
    await audit(tx, actor, { action: "site.delete", siteId, subject: site.name });
  });
}
