/** One straight face in one soil, with level ground at its crest and toe, over a firm base. */
import type { Method, Model } from "@/lib/analysis/stability";
import { tan } from "../angles";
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
