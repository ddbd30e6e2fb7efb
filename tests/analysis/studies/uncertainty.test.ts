import { cumulativeStdNormalProbability } from "simple-statistics";
import { expect, test } from "vitest";
import type { Model } from "@/lib/analysis/stability";
import { backAnalyse } from "@/lib/analysis/studies/kinds/back-analysis";
import { probability } from "@/lib/analysis/studies/kinds/probability";
import { yieldCoefficient } from "@/lib/analysis/studies/kinds/seismic";
import { sensitivity } from "@/lib/analysis/studies/kinds/sensitivity";
import { tornado } from "@/lib/analysis/studies/kinds/tornado";
import { changeLayers } from "@/lib/analysis/studies/layers";
import { parameterOf } from "@/lib/analysis/studies/parameters";
import { usualSpreads } from "@/lib/analysis/studies/spreads";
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
  const first = run(7);
  expect(run(7)).toEqual(first);
  expect(first.mean).not.toBe(run(8).mean);
  expect(first.summary).toMatch(/In none of 100 samples.*under 3\.7%/);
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
  const { curve, value } = sensitivity(fill, { parameter: "cohesion", layer: [1], target: 1 });
  expect(curve[6].value).toBeCloseTo(29.43, 6);
  expect(off(curve[6].factorOfSafety, 2.122)).toBeLessThan(0.005);
  expect(factor(changeLayers(fill, [1], { cohesion: value! }))).toBeCloseTo(1, 4);
  expect(() => sensitivity(fill, { parameter: "ru", target: 1, to: 2 })).toThrow("between 0 and 1");
});

test("a river that rises over the bank gives it no more strength than submergence does", () => {
  const wet: Model = { ...LAYERED, piezometricLine: LAYERED.ground, riverLevel: undefined };
  const flooded = parameterOf(wet, { name: "river-level" }).apply(wet, 12);
  const submerged = factor({ ...wet, piezometricLine: [[0, 12]], riverLevel: 12 });
  expect(off(factor(flooded), submerged)).toBeLessThan(0.001);
});

test("a change of height takes the loads along, and leaves no water above the ground", () => {
  const loaded: Model = { ...LAYERED, loads: [{ from: -6, to: -1, pressure: 20 }] };
  const low = parameterOf(loaded, { name: "height" }).apply(loaded, 3);
  expect(low.loads![0].to).toBeCloseTo(low.ground[1][0] - 1);
  expect(Math.max(...low.piezometricLine!.map(([, y]) => y))).toBeCloseTo(3);
});

test("a spread of r_u cannot take the place of a piezometric line", () => {
  const spreads = [{ name: "ru", standardDeviation: 0.05 }] as const;
  expect(() => tornado(LAYERED, spreads)).toThrow("Fill has no pore pressure ratio");
  expect(() => probability(LAYERED, { target: 1, spreads })).toThrow("no pore pressure ratio");
});

test("a probability carries the engine's doubts, and says what it holds fixed", () => {
  const bank = {
    ...changeLayers(stVital(), [0], { cohesionGradient: 1 }),
    methods: ["bishop" as const],
  };
  const { warnings } = probability(bank, { target: 1, spreads: FRICTION, samples: 100 });
  expect(warnings.join()).toMatch(/gained with depth does not vary.*meant for circles/);
});
