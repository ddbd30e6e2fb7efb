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

/** Far above the rounding of a conversion to SI and back, and far below any real change. */
const ROUNDING = 1e-10;

/** Whether two pieces of plain data are equal, but for rounding and fields that are undefined. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number") {
    return Math.abs(a - b) <= ROUNDING * Math.abs(a);
  }
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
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
