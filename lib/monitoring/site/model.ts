/** From a section and its readings to the engine's model, in whatever units they share. */
import { upperEnvelope } from "@/lib/analysis/stability/model/line";
import type { Layer, Line, Model } from "@/lib/analysis/stability/model/model";
import type { UnitSystem } from "@/lib/common/units";
import type { Mechanism, Section, SectionLayer } from "./section";
import type { Water } from "./water";

export function buildModel(
  { units, waterUnitWeight }: { units: UnitSystem; waterUnitWeight?: number },
  section: Section,
  mechanism: Mechanism,
  water: Water,
): Model {
  return {
    units,
    waterUnitWeight,
    ground: section.ground,
    layers: section.layers.map((layer) => modelLayer(layer, mechanism, water)),
    base: section.base,
    piezometricLine: defaultLine(section, water),
    riverLevel: water.riverLevel,
    riverSide: section.riverSide,
    loads: section.loads,
    tensionCrack: mechanism.tensionCrack ?? section.tensionCrack,
    seismic: mechanism.seismic ?? section.seismic,
    thrustLine: mechanism.thrustLine,
    intersliceFunction: mechanism.intersliceFunction,
    surface: mechanism.surface,
    methods: [mechanism.method],
  };
}

/** With no surface, the bank is wet up to the river: its weight alone would flatter the factor. */
function defaultLine(section: Section, { lines, riverLevel, unused }: Water): Line | undefined {
  const surface = section.piezometricSurfaces.at(0);
  if (surface) return lines[surface.id] ?? unused;
  if (riverLevel === undefined) return unused;
  const { ground } = section;
  const ends = [ground[0], ground[ground.length - 1]];
  const level: Line = ends.map(([station]) => [station, riverLevel]);
  return unused ? upperEnvelope(level, unused) : level;
}

function modelLayer(layer: SectionLayer, { strength }: Mechanism, { lines, unused }: Water): Layer {
  const { residual, piezometricSurface, ...soil } = layer;
  const line = piezometricSurface && lines[piezometricSurface];
  return {
    ...soil,
    ...(unused && { ru: undefined, piezometricLine: undefined }),
    // Cohesion that grows with depth belongs to the intact soil.
    ...(strength === "residual" && residual && { ...residual, cohesionGradient: undefined }),
    ...(line && { piezometricLine: line }),
  };
}
