import type { UnitSystem } from "@/lib/common/units";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { api } from "./client";

type List = "instruments" | "sections" | "rules";
type Part<L extends List> = SiteDocument[L][number];
type Basis = { units: UnitSystem; part: Record<string, unknown> | null };

const PUT: {
  [L in List]: (site: string, body: Part<L> & { basedOn: Basis }) => Promise<SiteDocument>;
} = {
  instruments: (site, body) =>
    api.put("/sites/{site}/instruments/{instrument}", { site, instrument: body.id, body }),
  sections: (site, body) =>
    api.put("/sites/{site}/sections/{section}", { site, section: body.id, body }),
  rules: (site, body) => api.put("/sites/{site}/rules/{rule}", { site, rule: body.id, body }),
};

/**
 * Saves an instrument, section or rule, and gives the site as it then stands. It is refused unless
 * the site's units and the stored part are still those that the edit began from. A new part has no
 * `original`.
 */
export function savePart<L extends List>(
  site: string,
  list: L,
  part: Part<L>,
  { units, original }: { units: UnitSystem; original: Part<L> | undefined },
): Promise<SiteDocument> {
  const basedOn: Basis = { units, part: original ?? null };
  return PUT[list](site, { ...part, basedOn });
}
