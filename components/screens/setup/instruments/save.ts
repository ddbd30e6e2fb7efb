import { savePart } from "@/components/shared/api/save-part";
import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { undated } from "@/lib/monitoring/site/section";
import { type Membership, withPiezometer } from "../form/piezometers";
import type { EditedSite } from "../form/site-context";

/** Gives the site as it then stands. */
export function putInstrument(
  site: EditedSite,
  draft: Instrument,
  original?: Instrument,
): Promise<SiteDocument> {
  return savePart(site.id, "instruments", draft, { units: site.document.units, original });
}

/** Revises a section from now, to take in a piezometer or to say why it does not. */
export async function putMembership(
  { id, document }: EditedSite,
  sectionId: string,
  piezometer: string,
  membership: Membership,
): Promise<void> {
  const dated = document.sections.find((one) => one.id === sectionId);
  if (!dated) throw new Error(`Section ${sectionId} has been removed.`);
  const original = undated(dated);
  const section = withPiezometer(original, piezometer, membership);
  await savePart(id, "sections", section, { units: document.units, original });
}
