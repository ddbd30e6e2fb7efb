/** What the steps of saving a site document share. */
import type { Actor } from "@/lib/accounts/actor";
import { audit } from "@/lib/audit/record";
import type { Tx } from "@/lib/db/client";
import type { SiteDocument } from "@/lib/domain/site/document";
import type { Site } from "./site";

export interface Saving {
  tx: Tx;
  actor: Actor;
  siteId: string;
  document: SiteDocument;
  /** Undefined for a new site. */
  before: Site | undefined;
}

/** Records a part as it was and as it is, both in the site's units. */
export function auditPart(
  { tx, actor, siteId }: Saving,
  kind: "instrument" | "rule",
  id: string,
  detail: { before?: object; after?: object },
): Promise<void> {
  const verb = !detail.before ? "add" : detail.after ? "change" : "remove";
  return audit(tx, actor, { action: `${kind}.${verb}`, siteId, subject: id, detail });
}
