import fc from "fast-check";
import { expect, it } from "vitest";
import {
  analyze,
  METHODS,
  ModelError,
  parseModel,
  type Line,
  type Model,
} from "@/lib/analysis/stability";
import { line, soil } from "./slopes";

const MODEL: Model = {
  units: "si",
  ground: line(0, 10, 30, 10, 50, 0, 80, 0),
  layers: [soil(20, 10, 25)],
  base: -10,
  surface: { search: "circle" },
  methods: ["bishop"],
};

const zigzag = (phase: number): Line =>
  Array.from({ length: 100 }, (_, i) => [i * 0.8, -5 + 4 * Math.sin(phase * (i + 1))]);

it.each<[string, object]>([
  ["units: ", { units: "metric" }],
  ["ground: is required", { ground: undefined }],
  ["ground: x must never decrease", { ground: line(0, 0, 10, 5, 9, 6) }],
  ["ground: needs two points", { ground: line(0, 0) }],
  [
    "ground[1][1]: ",
    {
      ground: [
        [0, 0],
        [10, "5"],
      ],
    },
  ],
  ["layers: ", { layers: [] }],
  ["layers[0].unitWeight: ", { layers: [soil(-20, 10, 25)] }],
  ["layers[0].cohesion: ", { layers: [soil(20, NaN, 25)] }],
  ["layers[0].frictionAngle: ", { layers: [soil(20, 10, 90)] }],
  ["layers[0].phi: is not a known field", { layers: [{ ...soil(20, 10, 25), phi: 3 }] }],
  ["layers[1].top: is required", { layers: [soil(20, 10, 25), soil(20, 10, 25)] }],
  ["base: must lie below the ground", { base: 10 }],
  ["riverlevel: is not a known field", { riverlevel: 3 }],
  ["loads[0].to: ", { loads: [{ from: 5, to: 2, pressure: 1 }] }],
  ["surface.circle.radius: ", { surface: { circle: { x: 0, y: 0, radius: -1 } } }],
  ["surface: needs one of", { surface: {} }],
  ["surface.tangentLayer: ", { surface: { search: "circle", tangentLayer: "Peat" } }],
  ["methods[1]: ", { methods: ["bishop", "sarma"] }],
  [
    "model: its lines have",
    { layers: Array(50).fill({ ...soil(20, 1, 1, zigzag(1)), piezometricLine: zigzag(2) }) },
  ],
  [
    "layers: their tops bend or cross",
    { layers: Array.from({ length: 45 }, (_, i) => soil(20, 1, 1, zigzag(i))) },
  ],
])("refuses a model with %s", (message, change) => {
  const run = () => analyze({ ...MODEL, ...change });
  expect(run).toThrow(ModelError);
  expect(run).toThrow(message);
});

it("refuses what is not a model at all", () => {
  for (const input of [null, 3, "slope", []]) expect(() => parseModel(input)).toThrow(/^model: /);
});

it("takes an empty line as no line", () => {
  const layers = [{ ...MODEL.layers[0], piezometricLine: [] }];
  const wet = { ...MODEL, piezometricLine: line(0, 0) };
  expect(analyze({ ...wet, layers, thrustLine: [] })).toEqual(analyze(wet));
});

it("answers any valid model with finite numbers or a reason", () => {
  // Whole numbers on a small grid make corners, faces and boundaries coincide.
  const whole = fc.integer({ min: -6, max: 6 });
  const lines = fc
    .array(fc.tuple(whole, whole), { minLength: 2, maxLength: 6 })
    .map((points) => points.sort((a, b) => a[0] - b[0]))
    .filter((points) => points[0][0] < points.at(-1)![0]);
  const layer = fc.record({
    top: lines,
    unitWeight: fc.constant(18),
    cohesion: fc.constantFrom(0, 10),
    frictionAngle: fc.constantFrom(0, 30),
  });
  const models = fc.record(
    {
      ground: lines,
      layers: fc.array(layer, { minLength: 1, maxLength: 3 }),
      surface: fc.oneof(
        fc.record({ polyline: lines }),
        fc.record({
          circle: fc.record({ x: whole, y: whole, radius: fc.integer({ min: 1, max: 12 }) }),
          composite: fc.boolean(),
        }),
        fc.record({ wedge: fc.record({ scarp: whole, toe: whole, level: whole }) }),
      ),
      piezometricLine: lines,
      riverLevel: whole,
      tensionCrack: fc.constant({ depth: 1, waterFraction: 1 }),
    },
    { requiredKeys: ["ground", "layers", "surface"] },
  );
  const property = fc.property(models, (change) => {
    const { results } = analyze({
      ...MODEL,
      ...change,
      base: -7,
      slices: 12,
      methods: [...METHODS],
    });
    JSON.stringify(results, (key, value) => {
      if (typeof value === "number" && !Number.isFinite(value))
        throw new Error(`${key} is ${value}`);
      return value;
    });
    for (const result of results) expect(result.factorOfSafety ?? 1).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1927, numRuns: 150 });
});
