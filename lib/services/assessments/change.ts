/** What has changed a section's factor of safety since its previous round. */
import { toSi } from "@/lib/common/units";
import { type Assessment, convertInputs } from "@/lib/monitoring/evidence/assessment";
import { gapsIn } from "@/lib/monitoring/evidence/evidence";
import { convertSurface } from "@/lib/monitoring/site/convert";
import {
  BETWEEN_ROUNDS,
  explainChange,
  type FactorChange,
  type FactorWith,
  ROUND_LENGTH,
  roundTime,
} from "@/lib/monitoring/status/change";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { findSection, type Site, type SiteSection } from "@/lib/services/sites/site";
import { outcomeOf } from "./engine";
import { modelMaker } from "./models";
import { assessmentOf, inSiteUnits } from "./rows";

/** `present` is in the site's units, as the status gives it. Null with nothing to compare. */
export async function getChange(
  actor: Actor,
  siteId: string,
  sectionId: string,
  present: Assessment,
): Promise<FactorChange | null> {
  const site = await openSite(actor, siteId);
  const section = findSection(site, sectionId);
  const before = await previousRound(section.rowId, present);
  if (!before) return null;
  return explainChange(inSiteUnits(before, site.units), present, heldAt(site, section, present));
}

async function previousRound(sectionId: number, present: Assessment): Promise<Assessment | null> {
  const lastBy = async (time: number): Promise<Assessment | null> => {
    const row = await db().assessment.findFirst({
      where: { sectionId, mechanism: present.mechanism, time: { lte: new Date(time) } },
      orderBy: { time: "desc" },
    });
    return row && assessmentOf(row);
  };
  const latest = roundTime(present.inputs);
  const earlier = latest === undefined ? null : await lastBy(latest - BETWEEN_ROUNDS);
  if (!earlier) return null;
  // Beside an hourly river, that has yesterday's level with last week's heads.
  const end = (roundTime(earlier.inputs) ?? earlier.time) + ROUND_LENGTH;
  return earlier.time > end ? ((await lastBy(end)) ?? earlier) : earlier;
}

/** A page cannot wait for a search, so the surface is held where the present one found it. */
function heldAt(site: Site, { timeline }: SiteSection, present: Assessment): FactorWith {
  const convert = toSi(site.units);
  const section = timeline.find(({ number }) => number === present.revision)?.section;
  const own = section?.mechanisms.find(({ id }) => id === present.mechanism);
  const surface = present.surface ? convertSurface(present.surface, convert) : own?.surface;
  if (!section || !own || !surface || "search" in surface) return () => null;
  const modelsOf = modelMaker(site, { ...section, mechanisms: [{ ...own, surface }] });
  return (inputs) => {
    const inSi = convertInputs(inputs, convert);
    return gapsIn(section, inSi).length > 0 ? null : outcomeOf(modelsOf(inSi)[0]).factorOfSafety;
  };
}
