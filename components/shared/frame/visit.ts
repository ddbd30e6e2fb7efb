/** What a layout and its page both need, loaded once for each request. */
import { cache } from "react";
import type { Role } from "@/lib/common/roles";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { asVisitor } from "@/lib/entry/http/page";
import { getSite } from "@/lib/services/sites/document";
import { getPulse, type Pulse } from "@/lib/services/reports/pulse";
import { getStatus, type SiteStatus } from "@/lib/services/status/status";

/** A site in its own units, as one visitor sees it at one moment. */
export interface SiteView extends SiteDocument {
  id: string;
  role: Role | null;
  now: number;
}

/** The pulse is read before any data, so that a change made in between is not missed. */
export const visit = cache(async (): Promise<{ pulse: Pulse; now: number }> => ({
  pulse: await asVisitor(getPulse),
  now: Date.now(),
}));

export const visitSite = cache(async (id: string): Promise<SiteView> => {
  const { now } = await visit();
  const { document, role } = await asVisitor((actor) => getSite(actor, id));
  return { ...document, id, role, now };
});

export const visitStatus = cache(async (id: string): Promise<SiteStatus> => {
  await visit();
  return asVisitor((actor) => getStatus(actor, id));
});
