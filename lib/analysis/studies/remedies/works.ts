/** What all the remedies share: the bank as it stands, and the model of it once it is reshaped. */
import { z } from "zod";
import type { Line, Model, Point, Solution, Surface } from "@/lib/analysis/stability";
import { breakpoints, elevationAt, lowerEnvelope } from "@/lib/analysis/stability/model/line";
import type { Direction } from "@/lib/analysis/stability/section/section";
import { factorOf, type StudyResult, meets, solveOrRefuse, type Trial } from "../evaluate";
import { type Face, faceOf, orient, riverSideOf } from "../face";
import { numberIn, option, switchOption, targetOption, toeOption } from "../options";
import { depthOf, drainToGround, linesInUse, wetSurface } from "../water";
import { factorText, targetText } from "../wording";
import type { Earthwork } from "./earthworks";

export const remedySchema = z.object({ target: targetOption(1.5), toe: toeOption });

/** In a cut that is not `drained`, the heads stay as they are. */
export const cutSchema = remedySchema.extend({
  drained: switchOption("let the water table fall to the floor of a cut"),
});

export const fillSchema = remedySchema.extend({
  fillUnitWeight: option(
    numberIn(0.001, 1e6).optional(),
    "weight",
    "of a berm (default: the top layer's)",
  ),
  fillCohesion: option(numberIn(0).optional(), "stress", "of a berm"),
  fillFrictionAngle: option(numberIn(0, 80).optional(), "degrees", "of a berm"),
});

export interface RemedyOptions extends z.output<typeof cutSchema>, z.output<typeof fillSchema> {
  /** The strengths are residual, and hold on the given surface only: no search is made beside it. */
  isOldSlide?: boolean;
}

export interface Remedy extends StudyResult {
  /** For each unit length of bank. */
  volume: number | null;
  /** The bank after the works, and its critical surface. */
  design?: Trial;
}

export interface Works extends RemedyOptions {
  model: Model;
  face: Face;
  present: Solution;
}

/** The way that a slide runs, unless it is a bearing failure on level ground, which has no face. */
function downhill(model: Model, { direction, trace }: Solution): Direction {
  const line = orient(direction, trace);
  return line[0][1] - line[line.length - 1][1] > 1e-3 * depthOf(model)
    ? direction
    : riverSideOf(model);
}

export function worksOn(model: Model, options: RemedyOptions): Works {
  const present = solveOrRefuse(model);
  const face = faceOf(model, downhill(model, present), options.toe);
  const surface = "search" in model.surface ? model.surface : present.surface;
  return { ...options, model: { ...model, surface }, face, present };
}

/** A bank that meets the target needs no works. */
export function noWorksNeeded({ model, present, target }: Works): Remedy | null {
  if (!meets(present.factorOfSafety, target)) return null;
  return {
    volume: 0,
    summary: `Nothing is needed: the bank has ${factorText(present.factorOfSafety)}, which meets ${targetText(target)}.`,
    warnings: present.warnings,
    design: { value: 0, model, solution: present },
  };
}

/** An old slide that is buried by fill must break out through it, and does so rising at least at this slope. */
const BREAK_OUT = Math.tan(Math.PI / 6);

function surfaceAfter({ model: { surface }, face, present }: Works, earthwork: Earthwork): Surface {
  const { direction, height } = face;
  if ("search" in surface) {
    const widen = (range: Point | undefined, back: number, out: number): Point | undefined =>
      range &&
      (direction === "right"
        ? [range[0] - back, range[1] + out]
        : [range[0] - out, range[1] + back]);
    return {
      ...surface,
      entry: widen(surface.entry, earthwork.setBack, 0),
      exit: widen(surface.exit, 0, earthwork.setOut),
    };
  }
  if (!("polyline" in surface) || earthwork.setOut === 0) return surface;
  const trace = orient(direction, present.trace);
  const [[x0, y0], [x, y]] = trace.slice(-2);
  const slope = Math.max(BREAK_OUT, x > x0 ? (y - y0) / (x - x0) : 0);
  return { polyline: orient(direction, [...trace, [x + (2 * height) / slope, y + 2 * height]]) };
}

function reshaped(works: Works, earthwork: Earthwork): Model {
  const { model, face } = works;
  return {
    ...model,
    ground: orient(face.direction, earthwork.ground),
    surface: surfaceAfter(works, earthwork),
    // It was drawn for the old ground.
    thrustLine: undefined,
  };
}

export function afterCut(works: Works, earthwork: Earthwork): Model {
  const model = reshaped(works, earthwork);
  return works.drained ? drainToGround(works.model, model) : model;
}

export function afterFill(works: Works, earthwork: Earthwork): Model {
  const { ground, layers } = works.model;
  const [top] = layers;
  const fill = {
    name: "Berm",
    unitWeight: works.fillUnitWeight ?? top.unitWeight,
    cohesion: works.fillCohesion ?? top.cohesion,
    frictionAngle: works.fillFrictionAngle ?? top.frictionAngle,
    ru: top.ru,
    piezometricLine: top.piezometricLine,
  };
  const buried = layers.map((layer, i) => ({
    ...layer,
    top: i > 0 && layer.top ? lowerEnvelope(ground, layer.top) : ground,
  }));
  return { ...reshaped(works, earthwork), layers: [fill, ...buried] };
}

function exposesWater(before: Model, after: Model): boolean {
  const [old, cut] = [wetSurface(before), wetSurface(after)];
  const slack = 1e-6 * (1 + Math.abs(old[0][1]));
  const isExposed = (line: Line): boolean =>
    breakpoints([line, old, cut]).some(
      (x) => Math.min(elevationAt(line, x), elevationAt(old, x)) > elevationAt(cut, x) + slack,
    );
  return linesInUse(after).some(isExposed);
}

/** For a cut that misses its target, and whose largest trial had water standing above its floor. */
export function drainageHint(works: Works, largest: Earthwork): string {
  return !works.drained && exposesWater(works.model, afterCut(works, largest))
    ? " The heads are kept as they are, even above the floor of the cut. Letting the cut drain may reach the target."
    : "";
}

/** What the engineer should know of a design before relying on it. */
export function designWarnings(works: Works, { model, solution }: Trial): string[] {
  const warnings = [...solution.warnings];
  if (!works.drained && exposesWater(works.model, model)) {
    warnings.push(
      "The cut goes below the piezometric line. The heads are kept as they are, which is on the safe side.",
    );
  }
  if ("search" in model.surface || works.isOldSlide) return warnings;
  const search = (bank: Model): number | null =>
    factorOf({ ...bank, surface: { search: "circle" }, methods: ["bishop"] });
  const searched = search(model);
  if (searched !== null && !meets(searched, works.target)) {
    warnings.push(
      `This is for the given surface alone. With the same strengths, a search by Bishop's method finds a circle with ${factorText(searched)} after the works, and ${factorText(search(works.model))} before.`,
    );
  }
  return warnings;
}
