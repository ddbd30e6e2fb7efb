import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyze, METHODS, type Method, type Model } from "@/lib/analysis/stability";
import { plainFactor } from "./plain-solver";
import {
  factor,
  mirrored,
  randomSlope,
  randomSurface,
  seeds,
  soil,
  solve,
  transformed,
} from "./slopes";

const shapes = fc.constantFrom("circle" as const, "polyline" as const);

function randomModel(seed: number, shape: "circle" | "polyline", methods: Method[] = [...METHODS]) {
  const slope = { ...randomSlope(seed), base: -1000 };
  return { ...slope, surface: randomSurface(slope, seed, shape), methods };
}

function forRandomModels(check: (model: ReturnType<typeof randomModel>) => void, numRuns = 40) {
  const property = fc.property(seeds, shapes, (seed, shape) => check(randomModel(seed, shape)));
  fc.assert(property, { seed: 1972, numRuns });
}

const factorsOf = (model: Model) =>
  analyze(model, { detail: false }).results.map((result) => result.factorOfSafety);

function expectInRatio(found: (number | null)[], wanted: (number | null)[], ratio = 1, digits = 6) {
  expect(found.map((value) => value === null)).toEqual(wanted.map((value) => value === null));
  wanted.forEach((value, i) => value && expect(found[i]! / value).toBeCloseTo(ratio, digits));
}

const FEET_AND_PSF = { length: 1 / 0.3048, stress: 20.885434 };

describe("on a given surface", () => {
  it("mirroring changes nothing", () => {
    forRandomModels((model) => expectInRatio(factorsOf(mirrored(model)), factorsOf(model)));
  });

  it("a shift to survey coordinates changes nothing", () => {
    const shift = { dx: 5_520_000, dy: -2300 };
    forRandomModels((model) =>
      expectInRatio(factorsOf(transformed(model, shift)), factorsOf(model), 1, 5),
    );
  });

  it("a change of units changes nothing", () => {
    forRandomModels((model) =>
      expectInRatio(factorsOf(transformed(model, FEET_AND_PSF)), factorsOf(model)),
    );
  });

  it("scaling c and tan φ scales F", () => {
    forRandomModels((model) => {
      const layers = model.layers.map((layer) => ({
        ...layer,
        cohesion: 1.7 * layer.cohesion,
        cohesionGradient: 1.7 * (layer.cohesionGradient ?? 0),
        frictionAngle:
          (Math.atan(1.7 * Math.tan((layer.frictionAngle * Math.PI) / 180)) * 180) / Math.PI,
      }));
      expectInRatio(factorsOf({ ...model, layers }), factorsOf(model), 1.7);
    });
  });

  it("a submerged slope equals the buoyant one", () => {
    forRandomModels(({ units, ground, base, surface, ...model }) => {
      const layers = model.layers.map((layer) => ({ ...layer, ru: undefined }));
      const methods: Method[] =
        "circle" in surface ? ["janbu-simplified", "bishop"] : ["janbu-simplified"];
      const dry = { units, ground, base, surface, methods, layers, slices: 200 };
      const riverLevel = ground[0][1] + 30;
      const submerged: Model = { ...dry, riverLevel, piezometricLine: [[0, riverLevel]] };
      const lighter = layers.map((layer) => ({ ...layer, unitWeight: layer.unitWeight - 9.81 }));
      expectInRatio(factorsOf(submerged), factorsOf({ ...dry, layers: lighter }), 1, 3);
    });
  });

  it("higher pore pressure never raises F", () => {
    forRandomModels((model) => {
      const [lower, higher] = [0.1, 0.2].map((ru) =>
        factorsOf({ ...model, layers: model.layers.map((layer) => ({ ...layer, ru })) }),
      );
      higher.forEach(
        (value, i) => value && lower[i] && expect(value).toBeLessThanOrEqual(lower[i] + 1e-9),
      );
    });
  });

  it("with no friction, the moment methods agree on a circle", () => {
    const methods: Method[] = [
      "fellenius",
      "bishop",
      "spencer",
      "morgenstern-price",
      "janbu-generalized",
    ];
    const property = fc.property(seeds, (seed) => {
      const model = randomModel(seed, "circle", methods);
      const layers = model.layers.map(({ top }, i) => soil(18, 30 + 10 * i, 0, top));
      const found = factorsOf({ ...model, layers });
      expectInRatio(
        found,
        methods.map(() => found[0]!),
      );
    });
    fc.assert(property, { seed: 1972, numRuns: 60 });
  });

  it("a slow solver that shares no code agrees", () => {
    forRandomModels(({ surface, ...slope }) => {
      // Its secants can reach another root where the side forces are steep, as behind a cliff.
      fc.pre(slope.ground.every(([x], i) => x !== slope.ground[i - 1]?.[0]));
      const byMoments = "circle" in surface ? (["fellenius", "bishop"] as const) : [];
      for (const method of [
        ...byMoments,
        "janbu-simplified",
        "spencer",
        "morgenstern-price",
      ] as const) {
        const [found] = factorsOf({ ...slope, surface, methods: [method] });
        fc.pre(found !== null);
        expect(found / plainFactor(slope, surface, method, 1500)).toBeCloseTo(1, 2.3);
      }
    }, 16);
  });

  it("each slice of a rigorous solution is in equilibrium", () => {
    const property = fc.property(seeds, (seed) => {
      const model = { ...randomModel(seed, "polyline"), layers: [soil(19, 8, 28)] };
      fc.pre(model.ground[2][0] > model.ground[1][0]);
      for (const method of ["morgenstern-price", "janbu-generalized", "corps"] as const) {
        const { slices, intersliceForces } = solve(model, model.surface, method);
        const sides = [{ normal: 0, shear: 0 }, ...intersliceForces!, { normal: 0, shear: 0 }];
        slices!.forEach((slice, i) => {
          const [sin, cos] = [Math.sin, Math.cos].map((f) => f((slice.baseAngle * Math.PI) / 180));
          const normal = slice.effectiveNormalForce + slice.porePressure * slice.baseLength;
          const along = normal * sin - slice.shearForce * cos + slice.horizontalLoad;
          const up = normal * cos + slice.shearForce * sin - slice.weight - slice.verticalLoad;
          expect(along + sides[i].normal - sides[i + 1].normal).toBeCloseTo(0, 3);
          expect(up - sides[i].shear + sides[i + 1].shear).toBeCloseTo(0, 3);
        });
      }
    });
    fc.assert(property, { seed: 1972, numRuns: 10 });
  });
});

describe("a search", () => {
  it.each([
    ["circle", "bishop", 15, 3],
    ["noncircular", "spencer", 1, 2],
  ] as const)(
    "for a %s surface is the same mirrored, shifted and in feet",
    (search, method, numRuns, digits) => {
      const property = fc.property(seeds, (seed) => {
        const model: Model = {
          ...randomSlope(seed),
          slices: 25,
          surface: { search },
          methods: [method],
        };
        const found = factor(model, model.surface, method);
        fc.pre(found > 0.3);
        const moved = transformed(mirrored(model), { ...FEET_AND_PSF, dx: 81_000, dy: 700 });
        expectInRatio(factorsOf(moved), [found], 1, digits);
      });
      fc.assert(property, { seed: 1972, numRuns });
    },
  );
});
