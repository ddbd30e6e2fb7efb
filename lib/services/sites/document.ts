import { WATER_UNIT_WEIGHT } from "@/lib/analysis/stability/model/model";
import type { Role } from "@/lib/common/roles";
import { fromSi } from "@/lib/common/units";
import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import { convertInstrument, convertRule, convertSection } from "@/lib/monitoring/site/convert";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { DatedSection } from "@/lib/monitoring/site/section";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "./open";
import { definitionOf, presentRevision, type Site, type SiteSection } from "./site";

/** A site in its own units, as one visitor sees it at one moment. */
export interface SiteView extends SiteDocument {
  id: string;
  role: Role | null;
  now: number;
}

/** A site in its own units, with the caller's role on it: null for the public. */
export async function getSite(
  actor: Actor,
  siteId: string,
): Promise<{ document: SiteDocument; role: Role | null }> {
  const site = await openSite(actor, siteId);
  const document = documentOf(site);
  return { document: site.role ? document : forThePublic(document), role: site.role };
}

export function documentOf(site: Site): SiteDocument {
  const { name, timeZone, units } = site;
  const convert = fromSi(units);
  const waterUnitWeight = convert(site.waterUnitWeight, "unitWeight");
  return {
    name,
    ...(site.description && { description: site.description }),
    timeZone,
    units,
    ...(waterUnitWeight !== WATER_UNIT_WEIGHT[units] && { waterUnitWeight }),
    ...(site.public && { public: true }),
    ...(site.simulated && { simulated: true }),
    instruments: [...site.instruments.values()].map((one) =>
      convertInstrument(definitionOf<Instrument>(one), convert),
    ),
    sections: site.sections.map((section) => datedSection(site, section)),
    rules: site.rules.map((rule) => convertRule(definitionOf(rule), convert)),
    ...(site.rulesOff.length > 0 && { rulesOff: site.rulesOff }),
  };
}

function datedSection({ units }: Site, stored: SiteSection): DatedSection {
  const convert = fromSi(units);
  const earlierRevisions = stored.timeline.slice(0, -1).map(({ section, to }) => ({
    ...convertSection(section, convert),
    until: new Date(to + 1).toISOString(),
  }));
  const section = convertSection(presentRevision(stored).section, convert);
  return earlierRevisions.length > 0 ? { ...section, earlierRevisions } : section;
}

/** What people write beside the numbers tends to hold names and telephone numbers. */
const REMARKS = new Set(["actions", "note", "reason"]);

function forThePublic(document: SiteDocument): SiteDocument {
  const text = JSON.stringify(document, (key, value: unknown) =>
    REMARKS.has(key) ? undefined : value,
  );
  return JSON.parse(text) as SiteDocument;
}
