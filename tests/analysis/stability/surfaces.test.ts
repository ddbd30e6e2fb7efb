import { describe, expect, it } from "vitest";
import { analyze, METHODS, type Model } from "@/lib/analysis/stability";
import { CIRCLE_TABLES } from "./published/circles";
import { OBSERVED_SLIDE, ST_VITAL_BANK } from "./published/st-vital";
import { factor, line, mirrored, resultOf, soil, solve, type Slope } from "./slopes";

const BANK: Slope = {
  units: "si",
  ground: line(0, 10, 30, 10, 50, 0, 80, 0),
  layers: [soil(20, 10, 25)],
  base: -10,
};
const CIRCLE = { circle: { x: 45, y: 22, radius: 24 } };
const tan = (degrees: number) => Math.tan((degrees * Math.PI) / 180);

describe("a wedge on a plane behind a vertical face", () => {
  const cliff: Slope = { ...BANK, ground: line(0, 10, 30, 10, 30, 0, 60, 0) };
  const plane = { polyline: line(20, 10, 30, 0) };
  const block = (down: number, out: number, length: number, uplift = 0) =>
    (10 * length + ((down - out) * Math.SQRT1_2 - uplift) * tan(25)) /
    ((down + out) * Math.SQRT1_2);
  const full = 10 * Math.SQRT2;

  it.each(METHODS)("has the hand-worked factor by %s", (method) => {
    expect(factor(cliff, plane, method)).toBeCloseTo(block(1000, 0, full), 6);
  });

  it.each<[string, Partial<Slope>, number]>([
    ["a surcharge", { loads: [{ from: 0, to: 24, pressure: 25 }] }, block(1100, 0, full)],
    ["an earthquake", { seismic: 0.2 }, block(1000, 200, full)],
    ["the river on its face", { riverLevel: 4 }, block(1000, -9.81 * 8, full)],
    ["a dry crack", { tensionCrack: { depth: 4 } }, block(840, 0, 0.6 * full)],
    [
      "a wet crack",
      { tensionCrack: { depth: 4, waterFraction: 0.5 } },
      block(840, 9.81 * 2, 0.6 * full),
    ],
    ["r_u", { layers: [{ ...soil(20, 10, 25), ru: 0.2 }] }, block(1000, 0, full, 20 * full)],
  ])("has the hand-worked factor with %s", (_, change, wanted) => {
    expect(factor({ ...cliff, ...change }, plane, "spencer")).toBeCloseTo(wanted, 6);
  });

  it("takes a vertical top to the polyline as a crack", () => {
    const drawn = solve(cliff, { polyline: line(24, 10, 24, 6, 30, 0) }, "janbu-simplified");
    expect(drawn.factorOfSafety).toBeCloseTo(block(840, 0, 0.6 * full), 6);
    expect(drawn.trace).toEqual(line(24, 10, 24, 6, 30, 0).map(([x, y]) => [x, expect.closeTo(y)]));
  });
});

describe("slices", () => {
  const layers = [soil(20, 10, 25), soil(18, 5, 20, line(0, 4, 80, 4))];

  it("have a side at every corner and every change of layer", () => {
    const { slices } = solve(
      { ...BANK, layers },
      { polyline: line(20, 10, 32, -2, 52, -2, 56, 0) },
      "spencer",
    );
    for (const x of [26, 30, 32, 42, 50, 52]) {
      expect(slices!.map(({ left }) => left)).toContainEqual(expect.closeTo(x, 6));
    }
    expect(slices!.map(({ layer }) => layer)).toEqual(
      slices!.map(({ left }) => (left < 25.9 ? 0 : 1)),
    );
  });

  it("keep to the soil above a layer that the circle only touches", () => {
    const strata = [layers[0], soil(20, 30, 0, line(0, 0)), soil(20, 500, 45, line(0, -2))];
    const deep = { ...BANK, layers: strata };
    const { slices } = solve(deep, { circle: { x: 40, y: 16, radius: 18 } }, "bishop");
    expect(new Set(slices!.map(({ layer }) => layer))).toEqual(new Set([0, 1]));
  });

  it("take pore pressure from their own layer's line", () => {
    const own = [layers[0], { ...layers[1], piezometricLine: line(0, 3) }];
    const { slices } = solve(
      { ...BANK, layers: own, piezometricLine: line(0, 7) },
      CIRCLE,
      "bishop",
    );
    for (const { layer, bottom, porePressure } of slices!) {
      expect(porePressure).toBeCloseTo(9.81 * Math.max(0, [7, 3][layer] - bottom));
    }
  });

  it("run from left to right whichever way the mass slides, and can be left out", () => {
    const model: Model = { ...BANK, surface: CIRCLE, methods: ["spencer"] };
    const [right, left] = [model, mirrored(model)].map((m) => solve(m, m.surface, "spencer"));
    expect([right.direction, left.direction]).toEqual(["right", "left"]);
    expect(left.slices!.map((slice) => -slice.right).reverse()).toEqual(
      right.slices!.map((slice) => slice.left),
    );
    const { slices, intersliceForces, lineOfThrust, ...brief } = right;
    expect([intersliceForces!.length, lineOfThrust!.length]).toEqual([
      slices!.length - 1,
      slices!.length - 1,
    ]);
    expect(analyze(model, { detail: false }).results).toEqual([brief]);
  });
});

describe("the river", () => {
  const levee: Slope = {
    ...BANK,
    ground: line(0, 1, 20, 1, 35, 8, 40, 8, 56, 0, 80, 0),
    riverLevel: 6,
  };
  const landward = { circle: { x: 24, y: 16, radius: 17 } };
  const dry = factor({ ...levee, riverLevel: undefined }, landward, "bishop");

  it("does not reach behind a levee", () => {
    expect(factor(levee, landward, "bishop")).toBe(dry);
  });

  it("does once it overtops it, or if it is on that side", () => {
    expect(factor({ ...levee, riverLevel: 9 }, landward, "bishop")).toBeGreaterThan(1.5 * dry);
    expect(factor({ ...levee, riverSide: "left" }, landward, "bishop")).toBeGreaterThan(1.2 * dry);
  });

  it("does not reach a ditch behind a levee when it is below both ends", () => {
    const ground = line(0, 3, 15, 3, 18, -1, 22, -1, 35, 8, 40, 8, 56, 2, 80, 2);
    const low = { ...levee, ground, riverLevel: 1.5 };
    expect(factor(low, landward, "bishop")).toBe(
      factor({ ...low, riverLevel: undefined }, landward, "bishop"),
    );
  });

  it("fills a channel between two banks", () => {
    const channel = { ...BANK, ground: [...BANK.ground, ...line(100, 12, 120, 12)], riverLevel: 5 };
    expect(factor(channel, CIRCLE, "bishop")).toBeCloseTo(
      factor({ ...BANK, riverLevel: 5 }, CIRCLE, "bishop"),
      6,
    );
  });

  it("moves St. Vital's factor smoothly from low water to flood, by Spencer's method", () => {
    const factors = Array.from({ length: 117 }, (_, i) => {
      const riverLevel = 724 + i / 4;
      const piezometricLine = line(0, 735, 207, 732.3, 245, riverLevel);
      return factor({ ...ST_VITAL_BANK, riverLevel, piezometricLine }, OBSERVED_SLIDE, "spencer");
    });
    const steps = factors.slice(1).map((value, i) => Math.abs(value / factors[i] - 1));
    expect(Math.max(...steps)).toBeLessThan(0.03);
    expect(factors.at(-1)).toBeGreaterThan(3);
  });
});

describe("the way that a mass slides", () => {
  it("is the same by every method, so that none answers for a slide uphill", () => {
    const cut = { ...BANK, ground: line(0, 6, 30, 6, 40, 0, 80, 0) };
    const flooded = { ...cut, riverLevel: 8, piezometricLine: line(0, 8) };
    const surface = { polyline: line(25, 8, 30, -2, 40, 0) };
    const { results } = analyze({ ...flooded, surface, methods: [...METHODS] });
    const ways = results.flatMap((result) => ("direction" in result ? result.direction : []));
    expect(new Set(ways)).toEqual(new Set(["right"]));
  });

  it("is not uphill in an earthquake because the toe is buried", () => {
    const shaken = { ...BANK, seismic: 0.4, tensionCrack: { depth: 2 } };
    const result = resultOf(shaken, { polyline: line(10, 10, 30, -2, 60, -1) }, "spencer");
    expect(result).toMatchObject({ reason: expect.stringMatching(/ends below the ground/) });
  });
});

it("takes a circle whose overhang a tension crack cuts off", () => {
  const surface = { circle: { x: 42, y: 8, radius: 14 } };
  expect(resultOf(BANK, surface, "bishop").factorOfSafety).toBeNull();
  const { trace } = solve({ ...BANK, tensionCrack: { depth: 3 } }, surface, "bishop");
  expect(trace.slice(0, 2).map(([, y]) => y)).toEqual([10, expect.closeTo(7)]);
});

describe("the three-block wedge", () => {
  it("dips at 45° + φ/2 and rises at 45° - φ/2 in each soil", () => {
    const layers = [soil(20, 10, 30), soil(18, 25, 0, line(0, -1))];
    const { surface } = solve(
      { ...BANK, layers },
      { wedge: { scarp: 22, toe: 60, level: -3 } },
      "corps",
    );
    const [heel, foot] = [22 + 11 / tan(60), 60 - 1 / tan(30)];
    const corners = line(22, 10, heel, -1, heel + 2, -3, foot - 2, -3, foot, -1, 60, 0);
    expect(surface).toEqual({
      polyline: corners.map((point) => point.map((v) => expect.closeTo(v, 5))),
    });
  });
});

describe("Janbu's correction", () => {
  const correction = (top: number) => {
    const layers = [soil(20, 40, 0), soil(20, 0, 30, line(0, top))];
    return solve({ ...BANK, layers }, CIRCLE, "janbu-corrected").correctionFactor! - 1;
  };

  it("is that of mixed soils on a surface through clay and sand", () => {
    expect(correction(0) / correction(-5)).toBeCloseTo(0.5 / 0.69, 2);
  });

  it("does not jump when the surface grazes the sand", () => {
    expect(correction(-2 + 1e-6) / correction(-5)).toBeCloseTo(1, 1.7);
  });
});

describe("interslice functions", () => {
  it("give Spencer's answer when constant, and nearly so otherwise", () => {
    const spencer = factor(BANK, CIRCLE, "spencer");
    const [constant, ...others] = (
      ["constant", "half-sine", "clipped-sine", "trapezoid"] as const
    ).map((intersliceFunction) =>
      factor({ ...BANK, intersliceFunction }, CIRCLE, "morgenstern-price"),
    );
    expect(constant).toBe(spencer);
    expect(new Set(others).size).toBe(3);
    for (const other of others) expect(other).toBeCloseTo(spencer, 2);
  });
});

describe("no answer", () => {
  it.each<[RegExp, Model["surface"], Partial<Slope>?]>([
    [/does not pass through/, { circle: { x: 45, y: 40, radius: 10 } }],
    [/overhangs/, { circle: { x: 40, y: 7, radius: 14 } }],
    [/overhangs/, { circle: { x: 10, y: 0, radius: 3 } }],
    [/below the base/, { circle: { x: 45, y: 20, radius: 31 } }],
    [/fewer masses/, { ...CIRCLE, mass: 2 }],
    [/ends below the ground/, { polyline: line(20, 10, 35, -2, 55, -2) }],
    [/vertical step/, { polyline: line(20, 10, 30, 2, 30, -2, 55, 0) }],
    [/Nothing drives/, { circle: { x: 65, y: 5, radius: 8 } }],
    [/tension crack/, CIRCLE, { tensionCrack: { depth: 15 } }],
    [/no net strength/, CIRCLE, { layers: [soil(20, 0, 0)] }],
    [/no net strength/, CIRCLE, { layers: [soil(20, 0, 30)], piezometricLine: line(0, 40) }],
    [/wedges meet/, { wedge: { scarp: 30, toe: 50, level: -9 } }],
    [/sliding level/, { wedge: { scarp: 20, toe: 60, level: 2 } }],
  ])("comes with the reason: %s", (reason, surface, change) => {
    for (const result of analyze({ ...BANK, ...change, surface, methods: [...METHODS] }).results) {
      expect(result).toMatchObject({ factorOfSafety: null, reason: expect.stringMatching(reason) });
    }
  });

  it("is given for a spurious root of Spencer's equations", () => {
    const notch = { polyline: line(28, 10, 38, -2.4, 40.5, 0) };
    const steep = {
      ...BANK,
      ground: line(0, 10, 30, 10, 40, 0, 80, 0),
      layers: [soil(20, 10, 25)],
    };
    const result = resultOf(steep, notch, "spencer");
    expect(result.factorOfSafety ?? Infinity).toBeGreaterThan(
      factor(steep, notch, "janbu-simplified"),
    );
  });

  it("or a sound one, never 54 or -109, is given for every deep circle under a fill", () => {
    for (const { slope } of CIRCLE_TABLES.slice(1)) {
      const [x, top] = slope.ground[1];
      for (let y = top; y < top + 20; y += 2) {
        for (let bottom = 0; bottom < 11; bottom += 2) {
          const surface = { circle: { x: x + 3, y, radius: y - bottom } };
          const ratio = factor(slope, surface, "bishop") / factor(slope, surface, "fellenius");
          expect(ratio).toBeGreaterThan(0.99);
          expect(ratio).toBeLessThan(1.35);
        }
      }
    }
  });
});

describe("warnings", () => {
  const sand = { layers: [soil(20, 0, 35)] };

  it("are absent from a sound solution", () => {
    expect(solve({ ...BANK, ...sand }, CIRCLE, "spencer").warnings).toEqual([]);
    const submerged = { ...BANK, ...sand, riverLevel: 15, piezometricLine: line(0, 15) };
    expect(solve(submerged, CIRCLE, "bishop").warnings).toEqual([]);
  });

  it("are also doubts where the factor may be too high, but not for tension", () => {
    const slope = { ...BANK, layers: [{ ...soil(20, 60, 20), ru: 0.1 }], riverLevel: 5 };
    const { warnings, doubts } = solve(slope, CIRCLE, "spencer");
    expect(warnings.join()).toMatch(/Tension/);
    expect(doubts).toEqual([expect.stringMatching(/river stands on soil/)]);
    expect(warnings).toContain(doubts[0]);
  });

  it.each<[RegExp, Partial<Slope>, Model["surface"]?, Model["methods"][0]?]>([
    [
      /Tension on the base.*Tension on the side.*thrust lies outside/,
      { layers: [soil(20, 60, 20)] },
    ],
    [/m-alpha/, sand, { polyline: line(20, 10, 35, -6, 50, -6, 52, 0) }, "janbu-simplified"],
    [/meant for circles/, {}, { polyline: line(20, 10, 35, -2, 55, 0) }, "bishop"],
    [/no pore pressure/, { riverLevel: 5 }],
    [/below the river's bed/, { riverLevel: 8, piezometricLine: line(0, -1) }],
    [
      /river stands nowhere/,
      { ground: [...BANK.ground, [100, 9]], riverLevel: 5, riverSide: "right" },
    ],
    [
      /heavy as water. Check "units"/,
      { layers: [soil(120, 200, 25)], piezometricLine: line(0, 0) },
    ],
    [
      /layers\[1\] is nowhere/,
      { layers: [soil(20, 9, 25), soil(20, 0, 8, line(0, -2)), soil(20, 9, 25, line(0, -1))] },
    ],
    [/standing water/, { riverLevel: 15, piezometricLine: line(0, 15) }, CIRCLE, "lowe-karafiath"],
    [/exceeds the overburden/, { piezometricLine: line(0, 4) }],
    [/past the edge/, { ground: line(30, 10, 50, 0) }],
    [/separate masses/, {}, { circle: { x: 56, y: 40, radius: 40.2 } }],
    [
      /along the top of layers\[1\]/,
      { layers: [soil(20, 0, 12), soil(20, 50, 35, line(0, -2))] },
      { polyline: line(20, 10, 35, -2, 52, -2, 57, 0) },
    ],
  ])("include %s", (warning, change, surface = CIRCLE, method = "spencer") => {
    expect(solve({ ...BANK, ...change }, surface, method).warnings.join()).toMatch(warning);
  });
});
