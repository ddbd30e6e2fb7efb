import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyze, METHODS, type Circle, type SearchSurface } from "@/lib/analysis/stability";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { ST_VITAL_BANK } from "./published/st-vital";
import {
  dice,
  factor,
  line,
  randomSlope,
  resultOf,
  seeds,
  soil,
  solve,
  type Slope,
} from "./slopes";

const BANK: Slope = {
  units: "si",
  ground: line(0, 10, 30, 10, 50, 0, 80, 0),
  layers: [soil(19, 10, 25)],
  base: -10,
};
/** A long bank with a low steep scarp, on whose worst circles Spencer's method has no solution. */
const SCARP: Slope = {
  units: "si",
  ground: line(0, 20, 80, 20, 117.4, 7.7, 123.6, 7.5, 124.8, 5.4, 155, 0, 200, 0),
  layers: [soil(19, 5, 22)],
  base: -10,
  slices: 20,
};
const CIRCLES: SearchSurface = { search: "circle" };
const ANY_SHAPE: SearchSurface = { search: "noncircular" };

/** A random hunt among centres and radii, which knows nothing of how the search works. */
function bruteForce(slope: Slope, seed: number) {
  const draw = dice(seed);
  const [width, height] = [slope.ground.at(-1)![0], slope.ground[0][1]];
  let best = { circle: { x: 0, y: 0, radius: 0 }, factor: Infinity };
  const attempt = (circle: Circle) => {
    const model = { ...slope, surface: { circle }, methods: ["bishop" as const] };
    const [result] = analyze(model, { detail: false }).results;
    if (result.factorOfSafety === null || result.factorOfSafety >= best.factor) return;
    const deep = result.trace.some(([x, y]) => elevationAt(slope.ground, x) - y > 0.02 * height);
    const doubtful = result.warnings.some((warning) => /edge|m-alpha/.test(warning));
    if (deep && !doubtful) best = { circle, factor: result.factorOfSafety };
  };
  for (let i = 0; i < 300; i++) {
    const [x, y] = [draw(0.2, 0.9) * width, draw(0.5, 4) * height];
    attempt({ x, y, radius: y * draw(0.6, 1.4) });
  }
  for (let i = 0; i < 300; i++) {
    const { x, y, radius } = best.circle;
    const step = () => radius * draw(-0.2, 0.2) * 0.985 ** i;
    const lift = step();
    attempt({ x: x + step(), y: y + lift, radius: radius + lift + step() / 3 });
  }
  return best.factor;
}

describe("the circle search", () => {
  it("is never beaten by brute force on random slopes", () => {
    const property = fc.property(seeds, (seed) => {
      const slope = randomSlope(seed);
      const rival = bruteForce(slope, seed);
      fc.pre(rival > 0.2 && rival < Infinity);
      expect(factor(slope, CIRCLES, "bishop")).toBeLessThan(1.003 * rival);
    });
    fc.assert(property, { seed: 1955, numRuns: 12 });
  });

  it("gives a surface that has the same factor when analysed again", () => {
    const property = fc.property(seeds, (seed) => {
      const slope = randomSlope(seed);
      const found = solve(slope, CIRCLES, "bishop");
      fc.pre(found.factorOfSafety > 0.2);
      expect(factor(slope, found.surface, "bishop")).toBeCloseTo(found.factorOfSafety, 5);
    });
    fc.assert(property, { seed: 1955, numRuns: 40 });
  });

  it("gives the same answer every time", () => {
    expect(solve(BANK, CIRCLES, "spencer")).toEqual(solve(BANK, CIRCLES, "spencer"));
  });

  it.each(METHODS)("works by %s", (method) => {
    expect(factor(BANK, CIRCLES, method) / factor(BANK, CIRCLES, "bishop")).toBeCloseTo(1, 0.7);
  });

  it.each([
    ["a vertical cut", 0, 3.83],
    ["a 60° slope", 10 / Math.sqrt(3), 5.24],
  ])("finds Taylor's toe circle in %s with no friction", (_, run, stabilityFactor) => {
    const cut = {
      ...BANK,
      ground: line(0, 10, 30, 10, 30 + run, 0, 80, 0),
      layers: [soil(20, 50, 0)],
    };
    for (const method of ["bishop", "spencer"] as const) {
      expect(factor(cut, CIRCLES, method)).toBeCloseTo((stabilityFactor * 50) / (20 * 10), 2);
    }
  });

  it("finds the infinite slope's factor in sand, and says that the surface is shallow", () => {
    const found = solve({ ...BANK, layers: [soil(19, 0, 35)] }, CIRCLES, "bishop");
    expect(found.factorOfSafety).toBeCloseTo(2 * Math.tan((35 * Math.PI) / 180), 2);
    expect(found.warnings.join()).toMatch(/minimumDepth/);
  });

  it("runs the ground on level where a section stops at the crest and the toe", () => {
    const bare = { ...BANK, ground: BANK.ground.slice(1, 3) };
    expect(factor(bare, CIRCLES, "bishop")).toBeCloseTo(factor(BANK, CIRCLES, "bishop"), 3);
  });

  it.each([CIRCLES, ANY_SHAPE])("by $search starts from the foot of a wet crack", (search) => {
    const cut = { ...BANK, ground: line(0, 10, 30, 10, 33, 0, 60, 0), layers: [soil(19, 30, 20)] };
    const cracked = { ...cut, slices: 20, tensionCrack: { depth: 3, waterFraction: 1 } };
    const found = solve(cracked, search, "janbu-simplified");
    const plane = (x: number) =>
      factor(cracked, { polyline: line(x, 7, 33, 0) }, "janbu-simplified");
    expect(found.factorOfSafety).toBeLessThan(1.001 * Math.min(...[27, 28, 29, 30].map(plane)));
    expect(factor(cracked, found.surface, "janbu-simplified")).toBeCloseTo(found.factorOfSafety, 5);
  });

  it("finds a low steep bank in a long section", () => {
    const step = { ...BANK, ground: line(0, 2, 8, 2, 9, 0, 20, 0), layers: [soil(19, 4, 25)] };
    const long = { ...step, ground: line(-3000, 30, -100, 2, 8, 2, 9, 0, 2000, 0) };
    expect(factor(long, CIRCLES, "bishop")).toBeCloseTo(factor(step, CIRCLES, "bishop"), 2);
  });

  it("finds a thin band of sand where it crops out on a face of clay", () => {
    const layers = [
      soil(19, 60, 25),
      soil(19, 0, 22, line(0, 6.3)),
      soil(19, 60, 25, line(0, 5.7)),
    ];
    expect(factor({ ...BANK, layers }, CIRCLES, "bishop")).toBeLessThan(0.9);
  });

  it("takes the steeper side of a levee", () => {
    const levee = { ...BANK, ground: line(0, 0, 30, 0, 42, 8, 48, 8, 80, -1, 110, -1) };
    expect(solve(levee, CIRCLES, "bishop").direction).toBe("left");
  });

  it("finds a bearing failure under a load on level ground", () => {
    const footing = {
      ...BANK,
      ground: line(0, 0, 80, 0),
      layers: [soil(19, 20, 0)],
      loads: [{ from: 30, to: 40, pressure: 100 }],
    };
    expect(factor(footing, CIRCLES, "bishop")).toBeCloseTo((5.52 * 20) / 100, 2);
  });

  it("is not led astray by steep toes at the edge of a load on sand", () => {
    const sand = { ...BANK, layers: [soil(21, 0, 33)], loads: [{ from: 5, to: 20, pressure: 30 }] };
    expect(factor(sand, CIRCLES, "bishop")).toBeLessThan(1.01 * 2 * Math.tan((33 * Math.PI) / 180));
  });

  it("follows the crease in the factor at the edge of a load on sand", () => {
    const ground = line(0, 10, 30, 10, 60, 0, 100, 0);
    const sand = { ...BANK, ground, layers: [soil(20, 0, 31)] };
    // The slide is a hand's width across, so the load's own width cannot matter.
    const [narrow, wide] = [21, -50].map((from) =>
      factor({ ...sand, loads: [{ from, to: 27, pressure: 45 }] }, CIRCLES, "bishop"),
    );
    expect(narrow / wide).toBeCloseTo(1, 2);
    expect(narrow).toBeLessThan(1.03);
  });

  it("stays above a base that the ground runs along", () => {
    const ground = line(0, 4, 30, 4, 45, 0, 120, 0);
    const shaken = { ...BANK, ground, base: 0, layers: [soil(19, 16, 0)], seismic: 0.3 };
    const { trace } = solve(shaken, CIRCLES, "bishop");
    expect(Math.min(...trace.map(([, y]) => y))).toBeGreaterThan(-1e-6);
  });

  it("finds nothing on level ground", () => {
    expect(resultOf({ ...BANK, ground: line(0, 0, 80, 0) }, CIRCLES, "bishop")).toMatchObject({
      factorOfSafety: null,
      reason: expect.stringMatching(/found no surface/),
    });
  });

  it("keeps Spencer's method away from spurious roots", () => {
    const limits = { ...CIRCLES, minimumDepth: 5 };
    const bishop = factor(ST_VITAL_BANK, limits, "bishop");
    expect(factor(ST_VITAL_BANK, limits, "spencer") / bishop).toBeCloseTo(1, 1.3);
  });

  it("warns when the method has no solution on the worst circles", () => {
    const cliff = { ...BANK, ground: line(0, 10, 30, 10, 36, 0, 70, 0), layers: [soil(19, 30, 5)] };
    expect(solve(cliff, CIRCLES, "spencer").doubts.join()).toMatch(/may be too high/);
    expect(solve(BANK, CIRCLES, "spencer").warnings.join()).not.toMatch(/may be too high/);
  });

  it("warns when a tension crack hides a shallower slide", () => {
    const doubts = (depth: number) =>
      solve({ ...BANK, tensionCrack: { depth } }, CIRCLES, "bishop").doubts;
    expect(doubts(9).join()).toMatch(/without the tension crack, a circle has 1\.64/);
    expect(doubts(1.5)).toEqual([]);
  });

  it("goes to the edge of the circles that the method can solve", () => {
    const bishop = factor(SCARP, CIRCLES, "bishop");
    expect(factor(SCARP, CIRCLES, "morgenstern-price")).toBeLessThan(1.035 * bishop);
  });

  it("does not doubt a root below Janbu's factor that Bishop's method bears out", () => {
    const cut = { ...BANK, ground: line(0, 10, 30, 10, 40, 0, 70, 0), layers: [soil(19, 30, 10)] };
    const { lambda, surface, factorOfSafety, doubts } = solve(cut, CIRCLES, "morgenstern-price");
    expect(lambda).toBeLessThan(0);
    expect(factorOfSafety).toBeLessThan(0.99 * factor(cut, surface, "janbu-simplified"));
    expect(doubts).toEqual([]);
  });

  it("lets composite circles follow a seam on the base", () => {
    const seam = { ...BANK, base: -1, layers: [soil(19, 20, 25), soil(19, 0, 8, line(0, -0.7))] };
    const found = solve(seam, { ...CIRCLES, composite: true }, "spencer");
    expect(found.surface).toMatchObject({ composite: true });
    expect(found.factorOfSafety).toBeLessThan(0.95 * factor(seam, CIRCLES, "spencer"));
    expect(factor(seam, found.surface, "spencer")).toBeCloseTo(found.factorOfSafety, 5);
  });

  it("returns a grid whose lowest factor is the critical one", () => {
    const { grid, factorOfSafety } = solve(BANK, { ...CIRCLES, grid: true }, "bishop");
    const factors = grid!.factors.flat().filter((value) => value !== null);
    expect(factors.length).toBeGreaterThan(0.9 * grid!.x.length * grid!.y.length);
    expect(Math.min(...factors)).toBeCloseTo(factorOfSafety, 3);
  });
});

describe.each([CIRCLES, ANY_SHAPE])("the limits of a $search search", (search) => {
  const find = (slope: Slope, limits: Partial<SearchSurface>) =>
    solve({ ...slope, slices: 20 }, { ...search, ...limits }, "janbu-simplified");

  it("hold the entry and the exit, and say when they bind", () => {
    const { trace, doubts } = find(BANK, { entry: [10, 18], exit: [45, 70] });
    expect(trace[0][0]).toBeCloseTo(18, 2);
    expect(trace.at(-1)![0]).toBeGreaterThan(45);
    expect(doubts.join()).toMatch(/edge of the entry range/);
    expect(doubts.join()).not.toMatch(/exit/);
  });

  it("hold the depth", () => {
    const { trace } = find(BANK, { minimumDepth: 9 });
    const xs = [30, ...trace.map(([x]) => x)];
    const depths = xs.map((x) => elevationAt(BANK.ground, x) - elevationAt(trace, x));
    expect(Math.max(...depths)).toBeCloseTo(9, 1);
  });

  it("make the surface touch the bottom of the tangent layer", () => {
    const layers = [{ ...soil(19, 10, 25), name: "Silt" }, soil(19, 10, 25, line(0, -4))];
    const { trace } = find({ ...BANK, layers }, { tangentLayer: "Silt" });
    expect(Math.min(...trace.map(([, y]) => y))).toBeCloseTo(-4, 1);
  });

  it("include the ends of the section, and its base", () => {
    const clay = {
      ...BANK,
      ground: line(24, 10, 30, 10, 50, 0, 80, 0),
      layers: [soil(19, 40, 0)],
      base: -4,
    };
    const { warnings } = find(clay, {});
    expect(warnings.join()).toMatch(/entry touches the edge of the section.*touches the base/);
  });
});

describe("the non-circular search", () => {
  it("is no worse than a circle that is only just deeper than the crack", () => {
    const ground = line(0, 14.8, 30, 14.8, 41.5, 7.5, 53, 7.5, 57.5, 5.4, 66, 5.4, 75, 0, 116, 0);
    const tensionCrack = { depth: 3.5, waterFraction: 0.5 };
    const sand = {
      ...BANK,
      ground,
      layers: [soil(17, 0, 25.5)],
      seismic: 0.1,
      tensionCrack,
      slices: 20,
    };
    expect(factor(sand, ANY_SHAPE, "spencer")).toBeLessThan(factor(sand, CIRCLES, "spencer"));
  });

  it("finds a low scarp on which surfaces of few corners have no solution", () => {
    const found = solve(SCARP, ANY_SHAPE, "spencer");
    expect(found.factorOfSafety).toBeLessThan(1.01 * factor(SCARP, CIRCLES, "bishop"));
    expect(factor(SCARP, found.surface, "spencer")).toBeCloseTo(found.factorOfSafety, 5);
  });

  it("follows a thin seam over a hump", () => {
    const top = line(0, -1, 34, -1.5, 40, -0.8, 46, -1.6, 80, -1);
    const bottom = top.map(([x, y]) => [x, y - 0.05] as [number, number]);
    const slope = {
      ...BANK,
      layers: [soil(19, 25, 28), soil(19, 0, 8, top), soil(19, 25, 28, bottom)],
      slices: 20,
    };
    const found = solve(slope, ANY_SHAPE, "spencer");
    const under = found.slices!.filter(({ left, right }) => left >= 37 && right <= 50);
    expect(new Set(under.map(({ layer }) => layer))).toEqual(new Set([1]));
    expect(factor(slope, found.surface, "spencer")).toBeCloseTo(found.factorOfSafety, 5);
  });

  it.each([73, 76])("gains nothing from spurious roots on random slope %i", (seed) => {
    const slope = { ...randomSlope(seed), slices: 20 };
    const found = solve(slope, ANY_SHAPE, "spencer");
    expect(found.factorOfSafety).toBeLessThan(1.002 * factor(slope, CIRCLES, "spencer"));
    expect(found.factorOfSafety).toBeGreaterThan(
      0.95 * factor(slope, found.surface, "janbu-simplified"),
    );
  });
});
