/** The worked examples are a textbook's, on the stability of slopes, unless a source is named. */
import { describe, expect, test } from "vitest";
import { atan } from "@/lib/analysis/studies/angles";
import {
  allowableHeight,
  culmann,
  factorFrom,
  infiniteSlope,
  partialFactors,
} from "@/lib/analysis/studies/hand/closed-forms";
import {
  frictionCircle,
  growingStrengthNumber,
  logSpiral,
} from "@/lib/analysis/studies/hand/rotation";
import { simpleModel } from "@/lib/analysis/studies/hand/simple-slope";
import {
  bishopMorgenstern,
  classicalChart,
  cohesionNumber,
} from "@/lib/analysis/studies/kinds/chart";
import { flatten } from "@/lib/analysis/studies/kinds/flatten";
import { handChecks } from "@/lib/analysis/studies/kinds/hand-checks";
import { factor, HENNES, mirrored, off } from "./banks";

const CLOSED_FORM = 0.005;
const CHART = 0.03;

describe("closed forms", () => {
  test("factors on strength, cohesion, friction and height", () => {
    const found = partialFactors(
      { cohesion: 32, frictionAngle: 18 },
      { cohesion: 21, frictionAngle: 13 },
      110,
    );
    const expected = { strength: 1.46, cohesion: 1.52, friction: 1.41, height: 3.0 };
    for (const [name, value] of Object.entries(expected)) {
      expect(off(found[name as keyof typeof found], value)).toBeLessThan(CLOSED_FORM);
    }
  });

  test("the infinite slope: in sand, and its critical depth dry, with seepage and submerged", () => {
    const sand = { unitWeight: 18, cohesion: 0, frictionAngle: 30 };
    expect(off(infiniteSlope(25, sand, 1, { kind: "dry" }).factorOfSafety, 1.238)).toBeLessThan(
      CLOSED_FORM,
    );
    const clay = { unitWeight: 19.9, cohesion: 30, frictionAngle: 20 };
    const depth = (water: Parameters<typeof infiniteSlope>[3], unitWeight = 19.9) =>
      infiniteSlope(25, { ...clay, unitWeight }, 1, water).criticalDepth;
    const seepage = depth({ kind: "seepage", waterUnitWeight: 9.81 });
    expect(off(depth({ kind: "dry" }, 16.05), 22.25)).toBeLessThan(CLOSED_FORM);
    expect(off(seepage, 6.51)).toBeLessThan(CLOSED_FORM);
    expect(off(depth({ kind: "submerged", waterUnitWeight: 9.81 }), 35.4)).toBeLessThan(
      CLOSED_FORM,
    );
    const ru = (9.81 / 19.9) * Math.cos((25 * Math.PI) / 180) ** 2;
    expect(depth({ kind: "ru", ru })).toBeCloseTo(seepage, 9);
  });

  test("Culmann's critical height, and his height at a factor of 1.25", () => {
    const soil = { unitWeight: 114, cohesion: 630, frictionAngle: 20 };
    expect(off(allowableHeight(culmann(40), soil), 221)).toBeLessThan(CLOSED_FORM);
    expect(off(allowableHeight(culmann(40), soil, 1.25), 128.7)).toBeLessThan(CLOSED_FORM);
    expect(off(factorFrom(culmann(40), { angle: 40, height: 128.7 }, soil), 1.25)).toBeLessThan(
      CLOSED_FORM,
    );
  });
});

describe("circles and spirals", () => {
  test("Taylor's numbers with no friction", () => {
    expect(off(1 / frictionCircle({ angle: 30, depthFactor: 20 })(0), 5.53)).toBeLessThan(
      CLOSED_FORM,
    );
    const steep = frictionCircle({ angle: 60, depthFactor: 2 })(0);
    expect(off(steep, 0.191)).toBeLessThan(CLOSED_FORM);
    expect(off(steep, 0.195)).toBeLessThan(CHART);
  });

  test("the friction circle gives 1.9 where Bishop gives 1.94", () => {
    const slope = {
      angle: 45,
      height: 39,
      depthFactor: 2,
      unitWeight: 69,
      cohesion: 550,
      frictionAngle: 20,
    };
    expect(off(factorFrom(frictionCircle(slope), slope, slope), 1.9)).toBeLessThan(CHART);
    expect(off(factor(simpleModel(slope, "bishop")), 1.94)).toBeLessThan(CLOSED_FORM);
  });

  // Wright (1969), as in Tezulas (1982), table 2.1.
  test.each([
    [0, 1, 4.74],
    [1, 2, 10.0],
    [2, 10, 34.1],
    [3, 20, 79.2],
    [5, 1, 14.8],
    [4, 50, 228],
  ])("the log spiral at %d:1 and λ = %d gives %d", (run, lambda, expected) => {
    const profile = { angle: atan(1 / run), depthFactor: 10 };
    expect(off(cohesionNumber(logSpiral, profile, lambda), expected)).toBeLessThan(CLOSED_FORM);
  });

  test("strength that grows with depth agrees with the engine on thin level layers", () => {
    const slope = {
      angle: 45,
      height: 10,
      depthFactor: 1.5,
      unitWeight: 20,
      cohesion: 0,
      frictionAngle: 0,
    };
    const layers = Array.from({ length: 30 }, (_, i) => ({
      ...{ unitWeight: 20, frictionAngle: 0, cohesion: 3 * (2.5 + (i + 0.5) / 2) },
      top: [[0, 10 - i / 2]] as [number, number][],
    }));
    const circle = { x: 8, y: 19, radius: Math.hypot(2, 19) };
    const onOneCircle = factor({ ...simpleModel(slope, "bishop"), layers, surface: { circle } });
    const least = (growingStrengthNumber(slope, 0.25) * 3) / 20;
    expect(least).toBeLessThan(onOneCircle);
    expect(off(least, onOneCircle)).toBeLessThan(CHART);
    // With no strength at the crest, a vertical face fails on a plane at 45°.
    expect(off(growingStrengthNumber({ angle: 90, depthFactor: 1 }, 0), 2)).toBeLessThan(
      CLOSED_FORM,
    );
  });
});

describe("charts with pore pressure", () => {
  test.each([
    [0.025, 1, 2.873, 2.622],
    [0.025, 1.25, 2.953, 2.806],
    [0.05, 1.5, 3.443, 3.12],
  ])(
    "Bishop and Morgenstern at 4:1 and 30°, c'/γH %d and depth factor %d",
    (cohesion, depthFactor, m, n) => {
      const slope = { angle: atan(1 / 4), height: 1, unitWeight: 1, frictionAngle: 30 };
      const found = bishopMorgenstern({ ...slope, cohesion, depthFactor })!;
      expect(off(found.m, m)).toBeLessThan(CHART);
      expect(off(found.n, n)).toBeLessThan(CHART);
    },
  );

  test("Spencer's slope for 1.5 is 3:1", () => {
    const slope = {
      angle: 30,
      height: 100,
      depthFactor: 2,
      unitWeight: 120,
      cohesion: 870,
      frictionAngle: 26,
      ru: 0.5,
    };
    expect(off(flatten(simpleModel(slope, "spencer"), { target: 1.5 }).slope, 3)).toBeLessThan(
      CHART,
    );
  });
});

test("a model's checks stand beside the engine, whichever way it faces", () => {
  const checks = handChecks(mirrored(HENNES), 1.1);
  expect(checks.slope).toMatchObject({ height: 60, angle: 45, depthFactor: 2, ru: 0 });
  const [engine, circle, spiral, plane] = checks.dry;
  expect(off(circle.factorOfSafety, engine.factorOfSafety!)).toBeLessThan(CHART);
  expect(off(spiral.factorOfSafety, engine.factorOfSafety!)).toBeLessThan(CLOSED_FORM);
  expect(plane.factorOfSafety).toBeGreaterThan(engine.factorOfSafety!);
  expect(checks.factorOnCohesion).toBeCloseTo(circle.criticalHeight! / 60, 6);
  // The surface that is critical for F is not so for cohesion alone, and gives more.
  expect(checks.factorOnHeight).toBeGreaterThan(checks.factorOnCohesion!);
  expect(checks.warnings).toEqual([]);

  const { curves, here } = classicalChart("taylor", checks.slope);
  expect(here).toBe(45);
  expect(off(curves[2].points.find(([angle]) => angle === 45)![1], 0.11)).toBeLessThan(CHART);
});
