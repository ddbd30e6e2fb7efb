/**
 * Sudden spreading over a pressurised aquifer (Terzaghi and Peck, as Hennes, Hawkins and McCoy use
 * it). The block between crest and toe slides on the aquifer, pushed by an active wedge and held by
 * a passive one. With level side forces, that is Janbu's simplified method on the three blocks.
 */
import { min } from "d3-array";
import { z } from "zod";
import { type Line, type Model, type Point, WATER_UNIT_WEIGHT } from "@/lib/analysis/stability";
import {
  asLine,
  clipLine,
  elevationAt,
  raiseLine,
  upperEnvelope,
} from "@/lib/analysis/stability/model/line";
import { Refusal } from "@/lib/common/errors";
import { tan } from "../angles";
import { type StudyResult, meets, noAnswer, solve, type Trial, Trials } from "../evaluate";
import { type Face, faceOf, orient, riverSideOf } from "../face";
import { changeLayers, findLayers } from "../layers";
import { layerOption, numberIn, option, switchOption, targetOption } from "../options";
import { evenly } from "../root";
import { defineStudy } from "../study";
import { factorText, lengthText, targetText } from "../wording";

const optionsSchema = z.object({
  target: targetOption(1),
  /** The aquifer. Without one, it is a sand at the model's base, of 30° by default. */
  layer: layerOption,
  frictionAngle: option(numberIn(0, 80).optional(), "degrees", "of the aquifer"),
  /** Its head then falls straight from the crest to the toe. */
  vented: switchOption("the aquifer drains at the toe"),
});
type SpreadingOptions = z.output<typeof optionsSchema>;

interface Spreading extends StudyResult {
  /** The total head in the aquifer, under the crest, that must not be passed. */
  head: number | null;
  /** The head that would lift the soil off a confined aquifer where that is lightest. */
  upliftHead: number | null;
  curve: { head: number; factorOfSafety: number | null }[];
  design?: Trial;
}

const SAND = 30;
/** The share of the bank's height by which the surface lies within the aquifer. */
const EMBEDMENT = 1e-4;

function withAquifer(model: Model, face: Face, options: SpreadingOptions): [Model, number] {
  const { frictionAngle } = options;
  const layer = findLayers(model, options.layer)?.at(-1);
  if (layer === 0) throw new Refusal("invalid", "The aquifer must be a layer below the first.");
  if (layer !== undefined) {
    const change = { frictionAngle: frictionAngle ?? model.layers[layer].frictionAngle };
    return [changeLayers(model, [layer], { ...change, ru: undefined }), layer];
  }
  const seam = {
    name: "Aquifer",
    top: raiseLine(asLine(model.base), 2 * EMBEDMENT * face.height),
    unitWeight: model.layers[model.layers.length - 1].unitWeight,
    cohesion: 0,
    frictionAngle: frictionAngle ?? SAND,
  };
  return [{ ...model, layers: [...model.layers, seam] }, model.layers.length];
}

function threeBlocks(model: Model, face: Face, aquifer: number): Line {
  const { crest, toe, height, direction } = face;
  const roof = raiseLine(model.layers[aquifer].top ?? [], -EMBEDMENT * height);
  const floor = orient(direction, upperEnvelope(roof, asLine(model.base)));
  const slide = clipLine(floor, crest[0], toe[0]);
  const friction = model.layers[aquifer - 1].frictionAngle;
  const aboveGround = Math.max(...face.ground.map(([, y]) => y)) + height;
  const rise = ([x, y]: Point, slope: number): Point => [
    x + (aboveGround - y) / slope,
    aboveGround,
  ];
  const [heel, foot] = [slide[0], slide[slide.length - 1]];
  const line = [rise(heel, -tan(45 + friction / 2)), ...slide, rise(foot, tan(45 - friction / 2))];
  return orient(direction, line);
}

function upliftHeadOf(model: Model, aquifer: number): number | null {
  const result = solve(model, true);
  const slices = result.factorOfSafety === null ? [] : (result.slices ?? []);
  const water = model.waterUnitWeight ?? WATER_UNIT_WEIGHT[model.units];
  const heads = slices
    .filter(({ layer }) => layer === aquifer)
    .map((one) => one.bottom + (one.weight + one.verticalLoad) / (one.right - one.left) / water);
  return min(heads) ?? null;
}

export function spreading(original: Model, options: SpreadingOptions): Spreading {
  const { target, vented } = options;
  const face = faceOf(original, riverSideOf(original));
  const [layered, aquifer] = withAquifer(original, face, options);
  const polyline = threeBlocks(layered, face, aquifer);
  const model: Model = { ...layered, surface: { polyline }, methods: ["janbu-simplified"] };
  const outlet = Math.max(face.toe[1], model.riverLevel ?? -Infinity);
  const headLine = (head: number): Line =>
    orient(face.direction, [
      [face.crest[0], head],
      [face.toe[0], vented ? Math.min(head, outlet) : head],
    ]);
  const modelAt = (head: number): Model =>
    changeLayers(model, [aquifer], { piezometricLine: headLine(head) });
  const trials = new Trials(modelAt);
  const lowest = Math.min(...polyline.map(([, y]) => y));
  const highest = 2 * elevationAt(face.ground, face.crest[0], "left") - lowest;
  const heads = evenly(lowest, highest, 24);
  const curve = heads.map((head) => ({ head, factorOfSafety: trials.factorAt(head) }));
  const upliftHead = vented ? null : upliftHeadOf(modelAt(lowest), aquifer);
  const length = (value: number): string => lengthText(value, model.units);

  const isSafeDry = meets(trials.factorAt(lowest), target);
  const design = isSafeDry ? trials.reach(target, heads) : null;
  const lifts = upliftHead !== null && upliftHead < (design?.value ?? Infinity);
  const uplift = lifts
    ? ` Before that, at ${length(upliftHead)}, it would lift the soil above it where that is thinnest.`
    : "";
  if (!design) {
    const reason = isSafeDry
      ? `No head in the aquifer up to ${length(highest)} brings the bank to ${targetText(target)} by spreading.`
      : `The target cannot be reached: with no pressure in the aquifer, spreading has ${factorText(trials.factorAt(lowest))}.`;
    return { head: null, upliftHead, curve, ...noAnswer(isSafeDry ? reason + uplift : reason) };
  }
  return {
    head: design.value,
    upliftHead,
    curve,
    summary: `To keep ${targetText(target)} against spreading, the head in the aquifer must not pass ${length(design.value)}.${uplift}`,
    warnings: [],
    design,
  };
}

export default defineStudy({
  description: "The head in an aquifer at which the bank would spread",
  options: optionsSchema,
  figures: ["head"],
  run: spreading,
});
