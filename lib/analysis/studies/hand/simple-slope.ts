/** One straight face in one soil, with level ground at its crest and toe, over a firm base. */
import { sum } from "d3-array";
import type { Method, Model, Slice, Solution } from "@/lib/analysis/stability";
import { asLine, elevationAt } from "@/lib/analysis/stability/model/line";
import { atan, tan } from "../angles";
import { faceOf, orientX } from "../face";
import { mainLayer } from "../layers";
import type { Soil } from "./closed-forms";
import type { SlopeGeometry } from "./rotation";

export interface SimpleSlope extends SlopeGeometry, Soil {
  height: number;
  ru?: number;
}

/** No critical circle reaches much further from the face than this many times its depth. */
const ROOM = 3;

export function simpleModel(slope: SimpleSlope, method: Method): Model {
  const { height, depthFactor, unitWeight, cohesion, frictionAngle, ru } = slope;
  const run = slope.angle < 90 ? height / tan(slope.angle) : 0;
  const room = ROOM * depthFactor * height;
  return {
    // With no river, nothing depends on the units.
    units: "si",
    ground: [
      [-room, height],
      [0, height],
      [run, 0],
      [run + room, 0],
    ],
    layers: [{ name: "Soil", unitWeight, cohesion, frictionAngle, ru }],
    base: height * (1 - depthFactor),
    surface: { search: "circle" },
    methods: [method],
  };
}

/** Below this many heights, a base makes no difference worth the search. */
const DEEPEST = 10;

/** Pore pressure over the weight of the soil and any river above, averaged by the mass's area. */
function meanRatio(slices: readonly Slice[]): number {
  const uplift = sum(slices, (one) => one.porePressure * (one.right - one.left));
  return Math.min(1, uplift / sum(slices, (one) => one.weight + one.verticalLoad));
}

/** The model's height, mean slope and depth, in the soil where most of its slip surface lies. */
export function idealise(model: Model, { direction, slices = [] }: Solution): SimpleSlope {
  const { crest, toe, height, run } = faceOf(model, direction);
  const { unitWeight, cohesion, frictionAngle } = model.layers[mainLayer(slices)];
  const base = elevationAt(asLine(model.base), orientX(direction, toe[0]));
  const depthFactor = Math.min(DEEPEST, Math.max(1, (crest[1] - base) / height));
  const ru = meanRatio(slices);
  return { height, angle: atan(1 / run), depthFactor, unitWeight, cohesion, frictionAngle, ru };
}
