/** The banks that the studies are tested on. */
import { analyze, type Line, type Model } from "@/lib/analysis/stability";
import { mirrorLine } from "@/lib/analysis/stability/model/line";
import { buildModel } from "@/lib/monitoring/site/model";
import { sectionSchema } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import { SECTION, WINTER } from "../../support/bank";

const section = sectionSchema.parse(SECTION);

/** St. Vital's observed slide, by Spencer at residual strength. */
export function stVital({ P1, P2, river } = WINTER): Model {
  const water = waterOf(section, [
    { instrument: "P1", station: 0, level: P1 },
    { instrument: "P2", station: 148, level: P2 },
    { instrument: "river", level: river },
  ]);
  return buildModel({ units: "us" }, section, section.mechanisms[0], water);
}

// prettier-ignore
export const slope = (height: number, run: number): Line => [
  [-2 * height, height], [0, height], [run * height, 0], [(run + 2) * height, 0],
];

/** The example of Hennes, Hawkins and McCoy. */
export const HENNES: Model = {
  units: "us",
  ground: slope(60, 1),
  layers: [{ unitWeight: 120, cohesion: 600, frictionAngle: 22 }],
  base: -60,
  surface: { search: "circle" },
  methods: ["bishop"],
};

export const LAYERED: Model = {
  units: "si",
  ground: slope(10, 1.5),
  layers: [
    { name: "Fill", unitWeight: 19, cohesion: 6, frictionAngle: 28 },
    { name: "Clay", top: [[0, 4]], unitWeight: 18, cohesion: 12, frictionAngle: 20 },
  ],
  base: -6,
  // prettier-ignore
  piezometricLine: [[-20, 5], [0, 4], [13.5, 1]],
  riverLevel: 1,
  surface: { search: "circle" },
  methods: ["bishop"],
};

/** The same bank, facing the other way. */
export function mirrored(model: Model): Model {
  const { surface } = model;
  return {
    ...model,
    ground: mirrorLine(model.ground),
    piezometricLine: model.piezometricLine && mirrorLine(model.piezometricLine),
    layers: model.layers.map((layer) => ({ ...layer, top: layer.top && mirrorLine(layer.top) })),
    surface: "polyline" in surface ? { polyline: mirrorLine(surface.polyline) } : surface,
  };
}

export const factor = (model: Model) => analyze(model).results[0].factorOfSafety!;

/** How far a value is from another, as a share of it. */
export const off = (value: number | null, expected: number) => Math.abs(value! / expected - 1);
