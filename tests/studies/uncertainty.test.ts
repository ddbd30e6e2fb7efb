import { cumulativeStdNormalProbability } from "simple-statistics";
import { expect, test } from "vitest";
import type { Model } from "@/lib/stability";
import { backAnalyse } from "@/lib/studies/back-analysis";
import { changeLayers } from "@/lib/studies/layers";
import { usualSpreads } from "@/lib/studies/uncertainty/parameters";
import { probability } from "@/lib/studies/uncertainty/probability";
import { sensitivity, tornado, yieldCoefficient } from "@/lib/studies/uncertainty/sensitivity";
import { factor, HENNES, LAYERED, off, slope, stVital } from "./banks";

const FRICTION = [{ name: "friction-angle", standardDeviation: 1.5 }] as const;

test("the probability of failure holds the exact one within its interval", () => {
  const variance = Math.log(1 + (1.5 / 11) ** 2);
  const failing = backAnalyse(stVital(), { target: 1 }).frictionAngle!;
  const z = (Math.log(failing / 11) + variance / 2) / Math.sqrt(variance);
  const found = probability(stVital(), { target: 1, spreads: FRICTION, samples: 1000 });
  expect(found.interval[0]).toBeLessThan(cumulativeStdNormalProbability(z));
  expect(found.interval[1]).toBeGreaterThan(cumulativeStdNormalProbability(z));
  // F is all but proportional to the angle, so it has the same coefficient of variation.
  const index = (1.234 - 1) / ((1.234 * 1.5) / 11);
  expect(Math.abs(found.reliabilityIndex! - index)).toBeLessThan(3 * found.reliabilityIndexError!);
  expect(found.histogram.reduce((sum, { count }) => sum + count, 0)).toBe(1000);
});

test("a seed repeats its samples, and no failure is not a probability of zero", () => {
  const run = (seed: number) =>
    probability(stVital(), { target: 0.3, spreads: FRICTION, samples: 100, seed });
  expect(run(7)).toEqual(run(7));
  expect(run(7).mean).not.toBe(run(8).mean);
  expect(run(7).summary).toMatch(/In none of 100 samples.*under 3\.7%/);
});

test("sampling finds a weak layer that the critical surface at the mean does not touch", () => {
  const model = changeLayers(LAYERED, [0], { cohesion: 3, frictionAngle: 36 });
  const spreads = [{ name: "friction-angle", standardDeviation: 8 }] as const;
  const found = probability(model, { target: 1, spreads, samples: 300 });
  const failing = backAnalyse(model, { target: 1 }).frictionAngle!;
  const variance = Math.log(1 + (8 / 36) ** 2);
  const exact = cumulativeStdNormalProbability(
    (Math.log(failing / 36) + variance / 2) / Math.sqrt(variance),
  );
  expect(found.interval[0]).toBeLessThan(exact);
  expect(found.interval[1]).toBeGreaterThan(exact);
});

test("layers of one soil vary as one", () => {
  const model = stVital();
  const parted: Model = {
    ...model,
    layers: [model.layers[0], { ...model.layers[0], top: [[0, 727]] }],
  };
  const { bars } = tornado(parted, usualSpreads(parted));
  expect(bars.map(({ label }) => label)).toEqual([
    "Friction angle",
    "Rise of the water table",
    "Unit weight",
  ]);
  expect(bars[0].low.factorOfSafety).toBeCloseTo(
    factor(changeLayers(model, [0], { frictionAngle: 9.9 })),
    3,
  );
});

test("a dry sand yields at tan(φ − β)", () => {
  const sand = changeLayers({ ...HENNES, ground: slope(60, 2) }, [0], {
    cohesion: 0,
    frictionAngle: 35,
  });
  const expected = Math.tan((35 * Math.PI) / 180 - Math.atan(0.5));
  expect(off(yieldCoefficient(sand, 1).seismic, expected)).toBeLessThan(0.005);
  expect(yieldCoefficient(stVital(), 2).reason).toMatch(/with no earthquake/);
});

test("F against the strength of the clay under a fill is Tezulas's (1982) table A1", () => {
  const fill: Model = {
    units: "si",
    // prettier-ignore
    ground: [[0, 16], [73, 16], [79, 12], [160, 12]],
    layers: [
      { unitWeight: 18.639, cohesion: 0, frictionAngle: 35 },
      { top: [[0, 12]], unitWeight: 19.62, cohesion: 29.43, frictionAngle: 0 },
    ],
    base: 0,
    surface: { circle: { x: 76, y: 25, radius: 25 } },
    methods: ["bishop"],
  };
  const { curve, value } = sensitivity(fill, { name: "cohesion", layers: [1], target: 1 });
  expect(curve[6].value).toBeCloseTo(29.43, 6);
  expect(off(curve[6].factorOfSafety, 2.122)).toBeLessThan(0.005);
  expect(factor(changeLayers(fill, [1], { cohesion: value! }))).toBeCloseTo(1, 4);
  expect(() => sensitivity(fill, { name: "ru", target: 1, to: 2 })).toThrow("between 0 and 1");
});
