import type { Span } from "@/lib/common/time";
import type { Section } from "@/lib/monitoring/site/section";
import type { FactorChange } from "@/lib/monitoring/status/change";
import type { Actor } from "@/lib/services/accounts/actor";
import { listAlerts, type ListedAlert } from "@/lib/services/alerts/list";
import { getChange } from "@/lib/services/assessments/change";
import { type ListedFeed, listFeeds } from "@/lib/services/feeds/feeds";
import type { SiteView } from "@/lib/services/sites/document";
import type { SiteStatus } from "@/lib/services/status/status";
import { type Events, loadEvents, loadSection, type SectionData } from "./records";

export interface Dashboard {
  events: Events;
  activeAlerts: ListedAlert[];
  data: SectionData;
  /** How the present factor of safety has changed, if there is one and an earlier round. */
  change: FactorChange | null;
  feeds: ListedFeed[];
}

export async function loadDashboard(
  actor: Actor,
  site: SiteView,
  status: SiteStatus,
  section: Section | undefined,
  span: Span,
): Promise<Dashboard> {
  const standing = status.sections.find(({ id }) => id === section?.id);
  const [events, data, change, feeds] = await Promise.all([
    loadEvents(actor, site, span),
    loadSection(actor, site, section, span),
    standing?.lowest?.factorOfSafety != null && !standing.late
      ? getChange(actor, site.id, standing.id, standing.lowest)
      : null,
    listFeeds(actor, site.id),
  ]);
  const activeAlerts = await loadActiveAlerts(actor, status, events);
  return { events, activeAlerts, data, change, feeds };
}

/** A period that runs to the present has them all already, which saves asking again. */
async function loadActiveAlerts(
  actor: Actor,
  status: SiteStatus,
  events: Events,
): Promise<ListedAlert[]> {
  const known = events.alerts.filter(({ active }) => active);
  if (known.length >= status.alerts.length) return known;
  return (await listAlerts(actor, status.id, { active: "true" })).items;
}
