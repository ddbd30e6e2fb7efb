/** How a site's parts are named and measured on the reading screens. */
import type { Provenance } from "@/components/shared/charts/figure";
import { METHOD_NAMES } from "@/lib/analysis/stability/model/method-names";
import { formatInZone, formatPlain } from "@/lib/common/format";
import { DAY } from "@/lib/common/time";
import { type Quantity, unitOf, type UnitSystem } from "@/lib/common/units";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { BUILT_IN_RULES } from "@/lib/monitoring/site/rules-off";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";

export function sectionName({ id, name }: Pick<Section, "id" | "name">): string {
  return name ?? `Section ${id}`;
}

/** With its id, by which alerts and rules name it. */
export function sectionLabel({ id, name }: Pick<Section, "id" | "name">): string {
  return name ? `${id}: ${name}` : sectionName({ id });
}

export function mechanismName({ mechanisms }: Section, id: string): string {
  return mechanisms.find((mechanism) => mechanism.id === id)?.name ?? id;
}

/** "Spencer, given surface, residual strength" */
export function describeMechanism({ method, surface, strength }: Mechanism): string {
  const searched = "search" in surface && (surface.search === "circle" ? "circle" : "surface");
  return `${METHOD_NAMES[method]}, ${searched ? `critical ${searched}` : "given surface"}, ${strength} strength`;
}

/** "c′ 288 psf, φ′ 16°" */
export function describeStrength(
  soil: { cohesion: number; frictionAngle: number },
  units: UnitSystem,
): string {
  return `c′ ${formatPlain(soil.cohesion)} ${unitOf("stress", units)}, φ′ ${formatPlain(soil.frictionAngle)}°`;
}

/** Millimetres need one decimal fewer than inches. */
export function decimalsOf(quantity: Quantity, units: UnitSystem): number {
  if (quantity === "smallLength") return units === "si" ? 1 : 2;
  if (quantity === "smallLengthRate") return units === "si" ? 2 : 3;
  return 2;
}

export function provenanceOf({ name, simulated }: SiteDocument): Provenance & { source: string } {
  return { source: name, simulated };
}

const YEAR_IMPLIED = 180 * DAY;

/** "14 Dec", with the year only if it could be mistaken. */
export function recentDate(time: number, now: number, zone: string): string {
  return formatInZone(time, zone, now - time < YEAR_IMPLIED ? "d MMM" : "d MMM yyyy");
}

/** The public's copy of a site has no reasons. */
export function describeRulesOff({ rulesOff = [] }: SiteDocument): string[] {
  return rulesOff.map(
    ({ rule, reason }) =>
      `The built-in rule “${BUILT_IN_RULES[rule]}” is off, and raises no alert.${reason ? ` Reason: ${reason}` : ""}`,
  );
}
