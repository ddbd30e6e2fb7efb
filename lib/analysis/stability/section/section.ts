import { asLine, extent, raiseLine } from "../model/line";
import { WATER_UNIT_WEIGHT, type Line, type Model } from "../model/model";
import { doubt, type Warning } from "../result/warning";
import { mirrorModel } from "./mirror";
import { oddities } from "./oddities";
import { flood } from "./river";
import { buildStrips, type Strip } from "./strips";

export type Direction = "left" | "right";

/**
 * A model made ready for slicing. Inside the engine every mass slides to the right, so a slide to
 * the left is analysed in a mirror image of the model.
 */
export interface Section {
  /** The way that the mass slides in the caller's model. */
  direction: Direction;
  /** Mirrored when `direction` is left. */
  model: Model;
  base: Line;
  strips: Strip[];
  waterUnitWeight: number;
  seismic: number;
  /** The depth of the tension crack, and the line of its bottom. */
  crack: { depth: number; waterFraction: number; bottom: Line } | undefined;
  /** Lengths that differ by less than this are the same. */
  tolerance: number;
  warnings: Warning[];
}

/** Scaled to the section, so that units change nothing, yet above the rounding of far coordinates. */
function toleranceOf(ground: Line): number {
  const [left, right] = extent(ground);
  return 1e-9 * (right - left) + 1e-14 * (Math.abs(left) + Math.abs(ground[0][1]));
}

function crackOf({ tensionCrack, ground }: Model): Section["crack"] {
  if (!tensionCrack?.depth) return undefined;
  const { depth, waterFraction = 0 } = tensionCrack;
  return { depth, waterFraction, bottom: raiseLine(ground, -depth) };
}

function buildSection(original: Model, direction: Direction): Section {
  const model = direction === "left" ? mirrorModel(original) : original;
  const waterUnitWeight = model.waterUnitWeight ?? WATER_UNIT_WEIGHT[model.units];
  const tolerance = toleranceOf(model.ground);
  const river = flood(model);
  const strips = buildStrips(model, river, waterUnitWeight, tolerance);
  return {
    direction,
    model,
    base: asLine(model.base),
    strips,
    waterUnitWeight,
    seismic: model.seismic ?? 0,
    crack: crackOf(model),
    tolerance,
    warnings: [
      ...(river.warning ? [doubt(river.warning)] : []),
      ...oddities(model, strips, waterUnitWeight),
    ],
  };
}

export type Sections = (direction: Direction) => Section;

/** A model's two sections, each built when it is first needed. */
export function sectionsOf(model: Model): Sections {
  const built: Partial<Record<Direction, Section>> = {};
  return (direction) => (built[direction] ??= buildSection(model, direction));
}

/** Turns an x of the caller's model into the section's, and back. */
export function orient({ direction }: Section, x: number): number {
  return direction === "left" ? 0 - x : x;
}
