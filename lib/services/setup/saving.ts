/** What the steps of saving a site document share. */
import { changedFields } from "@/lib/common/differences";
import type { Edit } from "@/lib/monitoring/rules/edits";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { Tx } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { editBy } from "@/lib/services/sites/requests";
import type { Site } from "../sites/site";

export interface SaveContext {
  tx: Tx;
  actor: Actor;
  siteId: string;
  document: SiteDocument;
  /** Undefined for a new site. */
  before: Site | undefined;
  /** What has been changed so far. */
  edits: Edit[];
}

/** Records a part as it was and as it is, both in the site's units. */
export function auditPart(
  { tx, actor, siteId, edits }: SaveContext,
  kind: "instrument" | "rule",
  id: string,
  detail: { before?: object; after?: object },
): Promise<void> {
  const verb = !detail.before ? "add" : detail.after ? "change" : "remove";
  const what = { add: "added", change: "changed", remove: "removed" }[verb];
  const changed = verb === "change" ? changedFields(detail) : [];
  const fields = changed.length > 0 ? ` (${changed.join(", ")})` : "";
  const isLasting = changed.includes("calibrations");
  edits.push(editBy(actor, `${what} the ${kind} "${id}"${fields}`, { [kind]: id, isLasting }));
  return audit(tx, actor, { action: `${kind}.${verb}`, siteId, subject: id, detail });
}
