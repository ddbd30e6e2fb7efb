/** What a layout and its page both need, loaded once for each request. */
import { cache } from "react";
import { getPulse, type Pulse } from "@/lib/services/reports/pulse";
import { getSite, type SiteView } from "@/lib/services/sites/document";
import { getStatus, type SiteStatus } from "@/lib/services/status/status";
import { asVisitor } from "./page";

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
