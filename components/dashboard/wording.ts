/** How a site's parts are named and measured on the reading screens. */
import type { Provenance } from "@/components/charts/figure";
import { formatPlain } from "@/lib/common/format";
import { type Quantity, unitOf, type UnitSystem } from "@/lib/common/units";
import type { SiteDocument } from "@/lib/domain/site/document";
import type { Mechanism, Section } from "@/lib/domain/site/section";
import { type Instrument, isPiezometer } from "@/lib/instruments/instrument";
import { METHOD_NAMES } from "@/lib/stability/method-names";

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

/** What an instrument's level is a level of. */
export function levelName(instrument: Instrument): string {
  if (isPiezometer(instrument)) return "Total head";
  if (instrument.kind === "river-gauge") return "River level";
  return instrument.kind === "rain-gauge" ? "Rainfall" : "Air pressure";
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
