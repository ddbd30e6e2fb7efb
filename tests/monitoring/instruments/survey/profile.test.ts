import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  displacementProfile,
  estimateBiasShift,
  movementAcross,
} from "@/lib/monitoring/instruments/survey";
import { aAxisOnly, baseline, MM, SEEDED, sheared, surveyOf, without, withRow } from "./casing";

const atTop = (profile) => profile.intervals[0].cumulative;
const shears = fc
  .array(fc.integer({ min: -40, max: 40 }), { minLength: 24, maxLength: 24 })
  .map((values) => Object.fromEntries(values.map((value, index) => [(index + 1) / 2, value])));

describe("displacement", () => {
  test("is summed from the bottom up", () => {
    const profile = displacementProfile(baseline, sheared);
    const at = (top) => profile.intervals.find((interval) => interval.top === top);
    expect(at(10).cumulative.a).toBeCloseTo(0, 9);
    expect(at(9.5).cumulative.a).toBeCloseTo(5 * MM, 9);
    expect(at(9).incremental.a).toBeCloseTo(7 * MM, 9);
    expect(atTop(profile).downslope).toBeCloseTo(12 * MM, 9);
    expect(profile).toMatchObject({ gaps: [], warnings: [] });
  });

  test("is resolved onto the downslope direction, with its bearing", () => {
    const survey = surveyOf({ a: { 5: 3 }, b: { 5: 4 } });
    const top = atTop(
      displacementProfile(baseline, survey, { azimuth: 350, downslopeAzimuth: 80 }),
    );
    expect(top.resultant).toBeCloseTo(5 * MM, 9);
    expect(top.downslope).toBeCloseTo(4 * MM, 9);
    expect(top.bearing).toBeCloseTo(43.13, 2);
    expect(atTop(displacementProfile(baseline, survey)).bearing).toBeNull();
  });

  test("from a skewed A axis alone is scaled up, or refused past 45 degrees", () => {
    const skewed = (azimuth) =>
      displacementProfile(baseline, aAxisOnly(sheared), { azimuth, downslopeAzimuth: 0 });
    expect(atTop(skewed(30)).downslope).toBeCloseTo(13.856 * MM, 6);
    expect(skewed(60).reason).toMatch(/need B readings/);
  });

  test("warns when either survey lacks the B readings that the other has", () => {
    expect(displacementProfile(baseline, aAxisOnly(sheared)).warnings.join()).toMatch(
      /A axis alone/,
    );
    expect(displacementProfile(aAxisOnly(baseline), sheared).warnings.join()).toMatch(
      /A axis alone/,
    );
    expect(displacementProfile(aAxisOnly(baseline), aAxisOnly(sheared)).warnings).toEqual([]);
  });

  test("warns where a misreading could pass for movement", () => {
    const { warnings } = displacementProfile(baseline, withRow(sheared, 4, { a0: 900 }));
    expect(warnings.join()).toMatch(/survey's A checksums stand out at 4 m/);
  });

  test("recovers any shear, whatever the probe constant and the order of the rows", () => {
    const order = fc.shuffledSubarray([...baseline.rows.keys()], { minLength: 24 });
    const constants = fc.constantFrom(0.5, 20000, 25000, 100000);
    const property = fc.property(shears, constants, order, (a, probeConstant, indices) => {
      const survey = surveyOf({ a, probeConstant });
      const rows = indices.map((index) => survey.rows[index]);
      const { intervals } = displacementProfile(baseline, { ...survey, rows });
      expect(intervals).toHaveLength(24);
      for (const { bottom, incremental } of intervals) {
        expect(incremental.a).toBeCloseTo(a[bottom] * MM, 9);
      }
    });
    fc.assert(property, SEEDED);
  });
});

describe("alignment", () => {
  test("a missing depth is always a stated gap, and no zone is measured across it", () => {
    const property = fc.property(shears, fc.integer({ min: 1, max: 24 }), (a, index) => {
      const gap = { top: index / 2 - 0.5, bottom: index / 2 };
      const survey = without(surveyOf({ a }), (depth) => depth === gap.bottom);
      const profile = displacementProfile(baseline, survey);
      expect(profile.gaps).toEqual([gap]);
      expect(profile.warnings[0]).toContain(`${gap.top} m to ${gap.bottom} m`);
      expect(movementAcross(profile, { top: 0, bottom: 12 }).ok).toBe(false);
      for (const { bottom, incremental } of profile.intervals) {
        expect(incremental.a).toBeCloseTo(a[bottom] * MM, 9);
      }
    });
    fc.assert(property, SEEDED);
  });

  test("a depth missing from the baseline is a gap too", () => {
    const holed = without(baseline, (depth) => depth === 10);
    expect(displacementProfile(holed, sheared).gaps).toEqual([{ top: 9.5, bottom: 10 }]);
  });

  test("an extra depth is left out with a warning", () => {
    const profile = displacementProfile(baseline, surveyOf({ a: { 5: 12 }, length: 12.5 }));
    expect(atTop(profile).a).toBeCloseTo(12 * MM, 9);
    expect(profile.warnings).toEqual([expect.stringContaining("12 m to 12.5 m")]);
  });

  test("an exact repeat of a row is harmless", () => {
    const repeated = { ...sheared, rows: [...sheared.rows, sheared.rows[18]] };
    expect(displacementProfile(baseline, repeated)).toEqual(displacementProfile(baseline, sheared));
  });

  test("a doubled interval is compared over the longer one, either way round", () => {
    const coarse = surveyOf({ a: { 9.5: 7, 10: 5 }, interval: 1 });
    for (const profile of [
      displacementProfile(baseline, coarse),
      displacementProfile(surveyOf({ interval: 1 }), sheared),
    ]) {
      expect(profile.intervals).toHaveLength(12);
      expect(atTop(profile).a).toBeCloseTo(12 * MM, 9);
      expect(profile.warnings.join()).toMatch(/less accurate/);
    }
  });

  test("feet match the same depths rounded to centimetres, and messages can use feet", () => {
    const inFeet = (survey, round) => ({
      ...survey,
      interval: round(0.6096),
      rows: survey.rows.map((row) => ({ ...row, depth: round(row.depth * 1.2192) })),
    });
    const holed = without(sheared, (depth) => depth === 0.5);
    const profile = displacementProfile(
      inFeet(baseline, (metres) => metres),
      inFeet(holed, (metres) => Number(metres.toFixed(2))),
      { depthUnit: "ft" },
    );
    expect(profile.intervals).toHaveLength(23);
    expect(profile.warnings).toEqual([expect.stringContaining("0 ft to 2 ft")]);
  });

  const shifted = sheared.rows.map((row) => ({ ...row, depth: row.depth + 0.2 }));
  test.each([
    ["depths out of step", { ...sheared, rows: shifted }, /less than half/],
    ["most depths missing", without(sheared, (depth) => depth > 4), /less than half/],
    ["skipped steps", { ...without(sheared, (depth) => depth % 1), interval: 1 }, /disagree/],
    ["rows closer than the interval", { ...sheared, interval: 1 }, /closer than its interval/],
    ["two readings at a depth", withRow(sheared, 4, { depth: 3.5 }), /two different .* 3.5 m/],
    ["a blank reading", withRow(sheared, 4, { a180: NaN }), /at 4 m is not a number/],
    ["a negative depth", withRow(sheared, 4, { depth: -4 }), /measured down/],
    ["the wrong probe constant", { ...sheared, probeConstant: 2 }, /larger than the probe/],
    ["no probe constant", { ...sheared, probeConstant: 0 }, /probe constant must/],
    ["no interval", { ...sheared, interval: NaN }, /interval must/],
    ["no rows", { ...sheared, rows: [] }, /no readings/],
  ])("refuses %s", (_, survey, reason) => {
    expect(displacementProfile(baseline, survey).reason).toMatch(reason);
  });
});

describe("bias shift", () => {
  test("is recovered and removed, leaving the shear", () => {
    const property = fc.property(fc.integer({ min: -200, max: 200 }), (bias) => {
      const survey = surveyOf({ a: { 5: 12 }, bias, probeConstant: 25000 });
      const { biasShift } = estimateBiasShift(baseline, survey, 10);
      expect(biasShift.a).toBeCloseTo(bias, 6);
      const corrected = { ...survey, biasShift };
      expect(atTop(displacementProfile(baseline, corrected)).a).toBeCloseTo(12 * MM, 9);
      expect(estimateBiasShift(baseline, corrected, 10).biasShift).toEqual(biasShift);
    });
    fc.assert(property, SEEDED);
  });

  test("shows as a lean, with a warning", () => {
    const profile = displacementProfile(baseline, surveyOf({ bias: 20 }));
    expect(atTop(profile).a).toBeCloseTo(12 * MM, 9);
    expect(profile.warnings.join()).toMatch(/bias shift/);
  });

  test("is not estimated over too little casing, or over shear", () => {
    expect(estimateBiasShift(baseline, sheared, 11).reason).toMatch(/needs 3 intervals/);
    expect(estimateBiasShift(baseline, sheared, 9).reason).toMatch(/not stable/);
  });
});
