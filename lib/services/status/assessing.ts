import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "../sites/open";

/** Whether something has arrived, or been changed, that the site's status does not reflect yet. */
export async function isAssessing(actor: Actor, siteId: string): Promise<boolean> {
  await openSite(actor, siteId);
  return (await db().checkRequest.count({ where: { siteId } })) > 0;
}
