/**
 * The answers that need no search, for Mohr-Coulomb soil in effective stress. Angles are in degrees
 * from the horizontal, compression is positive, and the rest is in any consistent units.
 */
import { mobilised, radians, tan } from "../angles";
import type { Strength } from "../layers";
import { findRoot, widening } from "../root";

export interface Soil extends Strength {
  unitWeight: number;
}

export interface PartialFactors {
  /** On cohesion and friction alike: the usual factor of safety. */
  strength: number;
  cohesion: number;
  friction: number;
  /** On cohesion with all the friction in use; Infinity where friction alone holds. */
  height: number;
}

/** The factors between a soil's strength and what is mobilised, at an effective normal stress. */
export function partialFactors(soil: Strength, inUse: Strength, stress: number): PartialFactors {
  const friction = stress * tan(soil.frictionAngle);
  const shear = inUse.cohesion + stress * tan(inUse.frictionAngle);
  return {
    strength: (soil.cohesion + friction) / shear,
    cohesion: soil.cohesion / inUse.cohesion,
    friction: tan(soil.frictionAngle) / tan(inUse.frictionAngle),
    height: shear > friction ? soil.cohesion / (shear - friction) : Infinity,
  };
}

/** Seepage runs parallel to the slope, with the phreatic surface at the ground. */
export type SlopeWater =
  | { kind: "dry" }
  | { kind: "seepage" | "submerged"; waterUnitWeight: number }
  | { kind: "ru"; ru: number };

/** The shear stress and the frictional strength on a plane parallel to the ground, per unit depth. */
function stressGradients(angle: number, soil: Soil, water: SlopeWater): [number, number] {
  const squared = Math.cos(radians(angle)) ** 2;
  const buoyant = soil.unitWeight - ("waterUnitWeight" in water ? water.waterUnitWeight : 0);
  const driving = water.kind === "submerged" ? buoyant : soil.unitWeight;
  const normal = buoyant * squared - (water.kind === "ru" ? water.ru * soil.unitWeight : 0);
  return [driving * squared * tan(angle), Math.max(0, normal) * tan(soil.frictionAngle)];
}

/**
 * F = (c + σ′ tan φ) / τ on a plane at a vertical depth z, where τ = γ z sin β cos β and
 * σ′ = γ z cos² β − u (Tezulas 1982, §2.6). The critical depth has F = 1: Infinity if none does.
 */
export function infiniteSlope(
  angle: number,
  soil: Soil,
  depth: number,
  water: SlopeWater,
): { factorOfSafety: number; criticalDepth: number } {
  const [shear, friction] = stressGradients(angle, soil, water);
  return {
    factorOfSafety: (soil.cohesion / depth + friction) / shear,
    criticalDepth: shear > friction ? soil.cohesion / (shear - friction) : Infinity,
  };
}

/** c/(γH) at limiting equilibrium, for a friction angle. It is 0 where friction alone holds. */
export type StabilityNumber = (frictionAngle: number) => number;

/** Culmann's toe plane: (1 − cos(β − φ)) / (4 sin β cos φ) (Tezulas 1982, eq. 2.4). */
export function culmann(angle: number): StabilityNumber {
  return (friction) =>
    (1 - Math.cos(radians(Math.max(0, angle - friction)))) /
    (4 * Math.sin(radians(angle)) * Math.cos(radians(friction)));
}

/** The greatest height that keeps a factor on both cohesion and friction. */
export function allowableHeight(number: StabilityNumber, soil: Soil, factor = 1): number {
  const needed = number(mobilised(soil.frictionAngle, factor));
  return needed > 0 ? soil.cohesion / (factor * soil.unitWeight * needed) : Infinity;
}

/** The one factor on both cohesion and friction that brings a slope to limiting equilibrium. */
export function factorFrom(
  number: StabilityNumber,
  { angle, height }: { angle: number; height: number },
  soil: Soil,
): number | null {
  const frictionAlone = tan(soil.frictionAngle) / tan(angle);
  const available = soil.cohesion / (soil.unitWeight * height);
  if (available === 0) return frictionAlone;
  if (soil.frictionAngle === 0) return available / number(0);
  const spare = (factor: number): number =>
    1 - (factor * number(mobilised(soil.frictionAngle, factor))) / available;
  return findRoot(spare, widening(Math.max(frictionAlone, 1e-6), 1e6, 2 * available))?.x ?? null;
}
