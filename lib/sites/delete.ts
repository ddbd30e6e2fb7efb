import { forgetSite } from "@/lib/accounts/access";
import type { Actor } from "@/lib/accounts/actor";
import { withdrawAlerts } from "@/lib/alerts/withdraw";
import { audit } from "@/lib/audit/record";
import { transaction } from "@/lib/db/client";
import { tellLastEndings } from "@/lib/notifications/endings";
import { holdSite, openSite } from "./open";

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
