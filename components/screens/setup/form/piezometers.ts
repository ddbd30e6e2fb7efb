/** A piezometer on a section is in a piezometric surface, or is left out with a reason. */
import { numbered } from "@/lib/common/ids";
import { ALL_TIME } from "@/lib/common/time";
import { surroundingsOf, unusedOn } from "@/lib/monitoring/evidence/surroundings";
import { isPiezometer, type Piezometer } from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { instrumentsOf, type Section, surfacesInUse } from "@/lib/monitoring/site/section";
import { freeId } from "./ids";

/** A first surface beside a river needs the toe too. */
export type Membership = { surface: string; toe?: number } | { reason: string };

/** The site's sections, with a draft in the place of the one that is saved. */
export function sectionsWith({ sections }: SiteDocument, draft?: Section): Section[] {
  return draft ? [...sections.filter(({ id }) => id !== draft.id), draft] : sections;
}

/** Those that the server would call unused, were this section saved. */
export function unusedPiezometers(site: SiteDocument, section: Section): Piezometer[] {
  const sections = sectionsWith(site, section).map((present) => {
    const saved = site.sections.filter(({ id }) => id === present.id);
    const revisions = [...saved.flatMap((one) => [...(one.earlierRevisions ?? []), one]), present];
    // Where a tip stands does not depend on the revisions' dates.
    const timeline = revisions.map((one, number) => ({
      section: one,
      number,
      effectiveFrom: null,
      ...ALL_TIME,
    }));
    return { id: present.id, timeline };
  });
  const instruments = new Map(site.instruments.map((one) => [one.id, one]));
  const unused = unusedOn(section, surroundingsOf({ instruments, sections }));
  return site.instruments.filter(isPiezometer).filter(({ id }) => unused.includes(id));
}

export function nextSurfaceId({
  piezometricSurfaces,
}: Pick<Section, "piezometricSurfaces">): string {
  return freeId(piezometricSurfaces, numbered("groundwater"));
}

/** The surfaces in which a piezometer would count. A section that has none is offered its first. */
export function surfacesToJoin(section: Section): string[] {
  const first = [{ id: nextSurfaceId(section), piezometers: [] }];
  const piezometricSurfaces =
    section.piezometricSurfaces.length > 0 ? section.piezometricSurfaces : first;
  return surfacesInUse({ ...section, piezometricSurfaces }).map(({ id }) => id);
}

function withLeftOut({ leftOut, ...section }: Section, next: Section["leftOut"] = []): Section {
  return next.length > 0 ? { ...section, leftOut: next } : section;
}

/** The reason for leaving a piezometer out goes once it counts. */
export function withoutSpentReasons(section: Section): Section {
  const used = instrumentsOf(section);
  return withLeftOut(
    section,
    section.leftOut?.filter(({ piezometer }) => !used.includes(piezometer)),
  );
}

export function withPiezometer(section: Section, id: string, membership: Membership): Section {
  const others = (section.leftOut ?? []).filter(({ piezometer }) => piezometer !== id);
  if ("reason" in membership) {
    return withLeftOut(section, [...others, { piezometer: id, reason: membership.reason }]);
  }
  const { surface, toe = section.toe } = membership;
  const all = section.piezometricSurfaces;
  const surfaces = all.some((one) => one.id === surface)
    ? all
    : [...all, { id: surface, piezometers: [] }];
  const piezometricSurfaces = surfaces.map((one) =>
    one.id === surface ? { ...one, piezometers: [...new Set([...one.piezometers, id])] } : one,
  );
  return withLeftOut(
    { ...section, piezometricSurfaces, ...(toe !== undefined && { toe }) },
    others,
  );
}

/** Whether joining a surface would leave the section without the toe that it then needs. */
export function lacksToe({ riverGauge, toe }: Section): boolean {
  return riverGauge !== undefined && toe === undefined;
}
