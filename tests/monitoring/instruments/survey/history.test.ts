import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { casingHistory } from "@/lib/monitoring/instruments/survey";
import { aAxisOnly, baseline, DAY, MM, SEEDED, sheared, surveyOf, without } from "./casing";

const ZONE = { top: 9.5, bottom: 10 };
const every = (step, last) =>
  Array.from({ length: Math.floor(last / step) }, (_, i) => (i + 1) * step);
const jitter = (day) => 0.12 * Math.sin(day * day);

/** Follows a zone that has slipped `slip(day)` mm on each of the days. */
function follow(days, slip, axis = "a") {
  const surveys = days.map((day) => surveyOf({ day, [axis]: { 10: slip(day) } }));
  return casingHistory(baseline, surveys, {}, [ZONE]).zones[0];
}

/** Slip whose inverse velocity falls in a straight line to zero on the given day. */
const failingOn = (failure) => (day) => 40 * Math.log(failure / (failure - day));

describe("history", () => {
  test("orders the surveys, starts at the baseline and lists what it refuses", () => {
    const history = casingHistory(baseline, [
      surveyOf({ day: 60, a: { 9.5: 14, 10: 10 } }),
      { ...surveyOf({ day: 45 }), rows: [] },
      sheared,
      sheared,
      baseline,
      surveyOf({ day: -5 }),
    ]);
    expect(history.refused.map(({ time }) => time / DAY)).toEqual([30, 45]);
    const [{ zone, points, rate }] = history.zones;
    expect(zone).toEqual({ top: 9, bottom: 10 });
    expect(points.map(({ movement }) => Math.round(movement / MM))).toEqual([0, 12, 24]);
    expect(rate.metresPerDay).toBeCloseTo(0.4 * MM, 9);
  });

  test("keeps a zone in view when the shear blocks the probe", () => {
    const blocked = without(surveyOf({ day: 60 }), (depth) => depth > 9);
    const [{ zone, points, unmeasured }] = casingHistory(baseline, [sheared, blocked]).zones;
    expect(zone).toEqual({ top: 9, bottom: 10 });
    expect(points).toHaveLength(2);
    expect(unmeasured).toEqual([
      { time: 60 * DAY, reason: expect.stringContaining("9 m to 12 m") },
    ]);
  });

  test("gives nothing but reasons when the baseline is unusable", () => {
    const history = casingHistory({ ...baseline, rows: [] }, [sheared]);
    expect(history).toMatchObject({ profiles: [], zones: [] });
    expect(history.refused[1].reason).toMatch(/baseline cannot be used/);
  });

  test("does not read a missing B axis as a zone that moved back", () => {
    const surveys = [surveyOf({ day: 30, b: { 10: 9 } }), aAxisOnly(surveyOf({ day: 60 }))];
    const [{ points, unmeasured }] = casingHistory(baseline, surveys, {}, [ZONE]).zones;
    expect(points.at(-1).movement).toBeCloseTo(9 * MM, 9);
    expect(unmeasured[0].reason).toMatch(/B axis/);
  });

  test("does not take its direction from noise", () => {
    const surveys = [surveyOf({ day: 10, b: { 10: 0.2 } }), aAxisOnly(sheared)];
    const [{ points }] = casingHistory(baseline, surveys).zones;
    expect(points.at(-1).movement).toBeCloseTo(12 * MM, 9);
  });
});

describe("rate and trend", () => {
  test.each([
    ["steady", every(30, 180), (day) => 0.2 * day],
    ["steady", every(30, 360), jitter],
    ["accelerating", every(30, 180), (day) => 0.002 * day ** 2],
    ["accelerating", every(1, 150), (day) => 0.002 * day ** 2 + jitter(day)],
    ["slowing", every(30, 180), (day) => 4 * Math.sqrt(day)],
    ["slowing", every(30, 240), (day) => Math.min(day, 120) / 5],
    ["too-few-data", [30], (day) => day],
    ["too-few-data", [1, 2, 3], jitter],
  ])("case %# is %s", (trend, days, slip) => {
    expect(follow(days, slip).trend).toBe(trend);
  });

  test("a baseline alone has no rate", () => {
    expect(follow([], jitter)).toMatchObject({ rate: null, trend: "too-few-data" });
  });

  test("a sudden jump shows at once", () => {
    const { rate, trend } = follow([30, 60, 90, 91], (day) => (day > 90 ? 10 : 0));
    expect(rate.metresPerDay).toBeCloseTo(10 * MM, 9);
    expect(trend).toBe("accelerating");
  });

  test("a slip that has stopped is not counted in the present rate", () => {
    const { rate, trend } = follow(every(30, 150), (day) => (day > 90 ? 10 : 0));
    expect(rate.metresPerDay).toBeCloseTo(0, 9);
    expect(trend).toBe("slowing");
  });

  test("noisy steady creep has its own rate, in any direction and on any schedule", () => {
    const rates = fc.integer({ min: 5, max: 60 }).map((hundredths) => hundredths / 100);
    const steps = fc.integer({ min: 2, max: 60 });
    const ways = fc.tuple(fc.constantFrom("a", "b"), fc.constantFrom(1, -1));
    const property = fc.property(rates, steps, ways, (perDay, step, [axis, sign]) => {
      const slip = (day) => sign * perDay * day + jitter(day);
      const { rate, trend, forecast } = follow(every(step, 200), slip, axis);
      expect(Math.abs(rate.metresPerDay - perDay * MM)).toBeLessThan(rate.uncertainty);
      expect(trend).toBe("steady");
      expect(forecast.ok).toBe(false);
    });
    fc.assert(property, SEEDED);
  });
});

describe("inverse velocity", () => {
  test("dates a true run to failure within 3% of its length", () => {
    const counts = fc.integer({ min: 8, max: 40 });
    const property = fc.property(fc.integer({ min: 40, max: 400 }), counts, (failure, count) => {
      const days = every(1, count).map((index) => (0.85 * failure * index) / count);
      const { forecast } = follow(days, (day) => failingOn(failure)(day) + jitter(day) / 2);
      expect(Math.abs(forecast.failureTime / DAY - failure)).toBeLessThan(0.03 * failure);
    });
    fc.assert(property, SEEDED);
  });

  test("dates a failure that follows a long steady creep", () => {
    const slip = (day) => (day <= 300 ? 0.4 * day : 120 + failingOn(100)(day - 300));
    const { forecast } = follow(every(10, 390), slip);
    expect(Math.abs(forecast.failureTime / DAY - 400)).toBeLessThan(5);
  });

  const seasonal = (swing, phase) => (day) => {
    const turn = (2 * Math.PI) / 365;
    return 0.3 * (day + (swing / turn) * (Math.sin(turn * day + phase) - Math.sin(phase)));
  };

  test("declines seasonal creep, and says so", () => {
    const { trend, forecast } = follow(every(30, 690), seasonal(0.8, 0));
    expect(trend).toBe("accelerating");
    expect(forecast.reason).toMatch(/seasonal creep/);
  });

  test("declines seasonal creep at any point after a full year", () => {
    const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
    const schedule = fc.tuple(fc.integer({ min: 7, max: 45 }), fc.integer({ min: 410, max: 900 }));
    const property = fc.property(share, share, schedule, (swing, phase, [step, last]) => {
      expect(follow(every(step, last), seasonal(swing, 6.28 * phase)).forecast.ok).toBe(false);
    });
    fc.assert(property, SEEDED);
  });

  test.each([
    [[30, 60, 90], failingOn(100), /takes 5 surveys/],
    [every(30, 300), (day) => 0.2 * day, /not accelerating/],
    [every(30, 180), failingOn(330), /3-fold/],
    [every(30, 300), (day) => 0.2 * day + (day === 300 ? 40 : 0), /straight line/],
  ])("declines case %# with its reason", (days, slip, reason) => {
    expect(follow(days, slip).forecast.reason).toMatch(reason);
  });
});
