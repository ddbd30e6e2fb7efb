import fc from "fast-check";
import { expect, test } from "vitest";
import {
  displacementProfile,
  findShearZones,
  movementAcross,
  probeAccuracy,
} from "@/lib/monitoring/instruments/survey";
import { baseline, MM, SEEDED, sheared, surveyOf } from "./casing";

const zonesOf = (options) => findShearZones(displacementProfile(baseline, surveyOf(options)));
const spread = (top, bottom, each) =>
  Object.fromEntries(
    Array.from({ length: (bottom - top) * 2 }, (_, i) => [top + (i + 1) / 2, each]),
  );
const noise = fc
  .array(fc.integer({ min: -20, max: 20 }), { minLength: 24, maxLength: 24 })
  .map((values) => Object.fromEntries(values.map((value, i) => [(i + 1) / 2, value / 100])));

test("accuracy is 0.18 sqrt(n) + 0.13 n mm", () => {
  expect(probeAccuracy(0.5)).toBeCloseTo(0.31 * MM, 9);
  expect(probeAccuracy(12.5)).toBeCloseTo(4.15 * MM, 9);
});

test("finds 12 mm of shear between 9 and 10 m", () => {
  const profile = displacementProfile(baseline, sheared);
  const zones = findShearZones(profile);
  expect(zones).toEqual([{ top: 9, bottom: 10 }]);
  expect(movementAcross(profile, zones[0]).displacement.resultant).toBeCloseTo(12 * MM, 9);
});

test("finds nothing in noise, and a shear anywhere in it", () => {
  const property = fc.property(noise, noise, fc.integer({ min: 1, max: 24 }), (a, b, index) => {
    expect(zonesOf({ a, b })).toEqual([]);
    const zones = zonesOf({ a: { ...a, [index / 2]: 3 }, b });
    expect(zones).toEqual([{ top: index / 2 - 0.5, bottom: index / 2 }]);
  });
  fc.assert(property, SEEDED);
});

test("finds each of several zones, the largest first, on either axis", () => {
  expect(zonesOf({ a: { 3: 4 }, b: { 8: -9 } })).toEqual([
    { top: 7.5, bottom: 8 },
    { top: 2.5, bottom: 3 },
  ]);
});

test("finds a kink whose halves cancel", () => {
  expect(zonesOf({ a: { 5: 6, 5.5: -6 } })).toEqual([{ top: 4.5, bottom: 5.5 }]);
});

test("finds creep that is spread over most of the casing", () => {
  expect(zonesOf({ a: spread(0, 9, 0.8) })).toEqual([{ top: 0, bottom: 9 }]);
});

test("tells a bias shift from shear", () => {
  expect(zonesOf({ bias: 60 })).toEqual([]);
  expect(zonesOf({ bias: 60, a: { 5: 8 } })).toEqual([{ top: 4.5, bottom: 5 }]);
});

test("a given zone takes in every interval it touches, and must lie in the casing", () => {
  const across = (top, bottom) =>
    movementAcross(displacementProfile(baseline, sheared), { top, bottom });
  expect(across(9.2, 9.7).displacement.a).toBeCloseTo(12 * MM, 9);
  expect(across(11, 14).reason).toMatch(/beyond the surveyed casing/);
  expect(across(10, 9).reason).toMatch(/top must be above/);
});
