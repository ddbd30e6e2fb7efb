import { describe, expect, test } from "vitest";
import type { Line, Model } from "@/lib/analysis/stability";
import { elevationAt, mirrorLine } from "@/lib/analysis/stability/model/line";
import { solveOrRefuse } from "@/lib/analysis/studies/evaluate";
import { backAnalyse, strengthLine } from "@/lib/analysis/studies/kinds/back-analysis";
import { fitSurface } from "@/lib/analysis/studies/kinds/fit-surface";
import { changeLayers, findLayer } from "@/lib/analysis/studies/layers";
import { factor, LAYERED, mirrored, off, stVital } from "./banks";

describe("back-analysis", () => {
  test("St. Vital's slide needs 8.95°, against the 11° assumed", () => {
    const found = backAnalyse(stVital(), { target: 1 });
    expect(off(found.frictionAngle, 8.95)).toBeLessThan(0.005);
    expect(found.summary).toMatch(/8\.9\d° in Clay .* 11\.00° assumed/);
  });

  test("searches again at each angle, in the layer that is asked for, either way round", () => {
    const { frictionAngle } = backAnalyse(LAYERED, { target: 1.4, layers: [1] });
    expect(factor(changeLayers(LAYERED, [1], { frictionAngle: frictionAngle! }))).toBeCloseTo(
      1.4,
      3,
    );
    const other = backAnalyse(mirrored(LAYERED), { target: 1.4, layers: [1] });
    expect(other.frictionAngle).toBeCloseTo(frictionAngle!, 2);
  });

  test("starts from a model that has no answer as it stands", () => {
    const strengthless = changeLayers(stVital(), [0], { frictionAngle: 0 });
    expect(off(backAnalyse(strengthless, { target: 1 }).frictionAngle, 8.95)).toBeLessThan(0.005);
  });

  test("says so when cohesion alone is more than enough", () => {
    const found = backAnalyse(changeLayers(stVital(), [0], { cohesion: 500 }), { target: 1 });
    expect(found.frictionAngle).toBeNull();
    expect(found.reason).toMatch(/cannot be reached.*nearest is F\s=\s2\.0\d, at 0\.00°/);
  });

  test("every pair on the c-φ line gives the target", () => {
    const line = strengthLine(stVital(), { target: 1 });
    expect(line.at(0)?.cohesion).toBe(0);
    expect(line.at(-1)?.frictionAngle).toBe(0);
    for (const pair of line) expect(factor(changeLayers(stVital(), [0], pair))).toBeCloseTo(1, 3);
  });

  test("finds a layer by its name before its position", () => {
    expect(["Clay", "clay", "2", "1"].map((key) => findLayer(LAYERED, key))).toEqual([1, 1, 1, 0]);
    expect(findLayer(changeLayers(LAYERED, [1], { name: "1" }), "1")).toBe(1);
    expect(() => findLayer(LAYERED, "0")).toThrow(
      'no layer "0". The layers are 1 (Fill), 2 (Clay)',
    );
  });
});

describe("a fitted surface", () => {
  const fit = (model: Model, shearZones: Line, way = 1) =>
    fitSurface(model, { scarp: 9 * way, toe: 251 * way, shearZones });
  // prettier-ignore
  const ZONES: Line = [[84, 711], [134, 710]];

  test("passes through what was seen, and is no stronger than the published one", () => {
    const { polyline, factorOfSafety } = fit(stVital(), ZONES);
    expect(polyline![0]).toEqual([9, 756.4]);
    for (const [x, y] of ZONES) expect(elevationAt(polyline!, x)).toBeCloseTo(y, 2);
    expect(Math.min(...polyline!.map(([, y]) => y))).toBeGreaterThanOrEqual(708);
    expect(factor({ ...stVital(), surface: { polyline: polyline! } })).toBe(factorOfSafety);
    expect(factorOfSafety).toBeLessThan(1.235);
    expect(factorOfSafety).toBeGreaterThan(1.15);
    expect(fit(mirrored(stVital()), mirrorLine(ZONES), -1).factorOfSafety).toBeCloseTo(
      factorOfSafety!,
      2,
    );
  });

  test("is held up to the base, and says so", () => {
    expect(fit(stVital(), [[100, 707]]).warnings[0]).toMatch(/below the base/);
  });

  test("refuses a shear zone that no such surface could reach", () => {
    expect(() => fit(stVital(), [[300, 710]])).toThrow("not between the scarp and the toe");
    expect(() => fit(stVital(), [[100, 750]])).toThrow("not below the ground");
    expect(fit(stVital(), [[10, 710]])).toMatchObject({
      polyline: null,
      reason: expect.stringContaining("No surface"),
    });
  });
});

test("back-analysis gives no angle where only less friction would raise the factor", () => {
  // The top soil is in tension on the critical circle, so its friction takes strength away.
  const cliff: Model = {
    ...LAYERED,
    // prettier-ignore
    ground: [[0, 17.3], [66.5, 17.3], [81.3, 14.6], [87.3, 0], [145, 0]],
    layers: [
      { name: "Crust", unitWeight: 17.1, cohesion: 12.6, frictionAngle: 23 },
      { name: "Silt", top: [[0, 11.9]], unitWeight: 19.3, cohesion: 5.5, frictionAngle: 31 },
    ],
    piezometricLine: [[0, 15.7]],
    riverLevel: 15.7,
  };
  const { surface, factorOfSafety } = solveOrRefuse(cliff);
  const found = backAnalyse({ ...cliff, surface }, { target: 1.03 * factorOfSafety });
  expect(factor(changeLayers({ ...cliff, surface }, [0], { frictionAngle: 0 }))).toBeGreaterThan(
    1.03 * factorOfSafety,
  );
  expect(found.frictionAngle).toBeNull();
  expect(found.reason).toMatch(/Most of the slip surface is in Silt/);
});
