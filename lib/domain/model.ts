/** From a section and its readings to the engine's model, in whatever units they share. */
import type { UnitSystem } from "@/lib/common/units";
import { piezometricLine } from "@/lib/instruments/piezometric-line";
import type { Layer, Line, Model, Point } from "@/lib/stability/model";
import {
  type Mechanism,
  riverSideOf,
  type Section,
  type SectionLayer,
  surfacesInUse,
} from "./site/section";

/** An instrument's total head or river level. A piezometer's has its station. */
export interface Head {
  instrument: string;
  level: number;
  station?: number;
}

export interface Water {
  riverLevel?: number;
  /** By the id of the piezometric surface. One that has no head to go through is missing. */
  lines: Partial<Record<string, Line>>;
}

export function waterOf(section: Section, heads: readonly Head[]): Water {
  const riverLevel = heads.find(({ instrument }) => instrument === section.riverGauge)?.level;
  const { ground, toe } = section;
  const bank = { ground, toe, riverLevel, riverSide: riverSideOf(section) };
  const lines = surfacesInUse(section).flatMap(({ id, piezometers, assumed = [] }) => {
    const measured = heads.flatMap(({ instrument, station, level }): Point[] =>
      piezometers.includes(instrument) && station !== undefined ? [[station, level]] : [],
    );
    const points = [...measured, ...assumed];
    return points.length > 0 ? [[id, piezometricLine(points, bank)] as const] : [];
  });
  return { riverLevel, lines: Object.fromEntries(lines) };
}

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
function defaultLine(section: Section, { lines, riverLevel }: Water): Line | undefined {
  const surface = section.piezometricSurfaces.at(0);
  if (surface) return lines[surface.id];
  if (riverLevel === undefined) return undefined;
  const { ground } = section;
  return [ground[0], ground[ground.length - 1]].map(([station]) => [station, riverLevel]);
}

function modelLayer(layer: SectionLayer, { strength }: Mechanism, { lines }: Water): Layer {
  const { residual, piezometricSurface, ...soil } = layer;
  const line = piezometricSurface && lines[piezometricSurface];
  return {
    ...soil,
    // Cohesion that grows with depth belongs to the intact soil.
    ...(strength === "residual" && residual && { ...residual, cohesionGradient: undefined }),
    ...(line && { piezometricLine: line }),
  };
}
