import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fittedAxis } from "@/components/shared/charts/axis";
import { timeAxis } from "@/components/shared/charts/time-axis";
import { pointAt, splitByDoubt, timeRows } from "@/components/shared/charts/time-series";

const WINNIPEG = "America/Winnipeg";

function labels(from, to, zone, count) {
  const axis = timeAxis({ from: Date.parse(from), to: Date.parse(to) }, zone, count);
  return axis.ticks.map(axis.format);
}

describe("the time axis", () => {
  test("follows the site's clock across the start of summer time", () => {
    expect(labels("2025-03-08T18:00-06:00", "2025-03-09T18:00-05:00", WINNIPEG, 5)).toEqual([
      "18:00",
      "9 Mar",
      "06:00",
      "12:00",
      "18:00",
    ]);
  });

  test("keeps round hours in a zone with an odd offset", () => {
    const ticks = labels("2025-06-01T03:00Z", "2025-06-01T06:00Z", "Asia/Kathmandu", 4);
    expect(ticks).toEqual(["09:00", "10:00", "11:00"]);
  });

  test("names the year in place of January, and decades in a long record", () => {
    expect(labels("2024-09-15", "2025-08-15", WINNIPEG, 4)).toEqual(["Oct", "2025", "Apr", "Jul"]);
    expect(labels("1969-01-01", "2022-01-01", WINNIPEG, 6).join()).toBe(
      "1970,1980,1990,2000,2010,2020",
    );
  });

  test("has few ticks, in order and inside the span", () => {
    const zones = fc.constantFrom(WINNIPEG, "UTC", "Australia/Lord_Howe", "Asia/Kathmandu");
    const lengths = fc.double({ min: 6, max: 12.4, noNaN: true }).map((n) => Math.round(10 ** n));
    const starts = fc.integer({ min: -1e12, max: 2e12 });
    const property = fc.property(starts, lengths, zones, (from, length, zone) => {
      const { ticks } = timeAxis({ from, to: from + length }, zone, 6);
      expect(ticks).toEqual(ticks.toSorted((a, b) => a - b));
      expect(ticks.filter((tick) => tick < from || tick > from + length)).toEqual([]);
      expect(ticks.length).toBeGreaterThan(0);
      expect(ticks.length).toBeLessThanOrEqual(8);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("a value axis", () => {
  test("holds every value and writes no two ticks alike", () => {
    const values = fc.array(fc.integer({ min: -1e7, max: 1e7 }), { minLength: 1 });
    const property = fc.property(values, fc.integer({ min: -6, max: 0 }), (digits, power) => {
      const numbers = digits.map((digit) => digit * 10 ** power);
      const { domain, ticks, format } = fittedAxis(numbers, 5);
      expect(domain[0]).toBeLessThanOrEqual(Math.min(...numbers));
      expect(domain[1]).toBeGreaterThan(Math.max(...numbers));
      expect(new Set(ticks.map(format)).size).toBe(ticks.length);
    });
    fc.assert(property, { seed: 1 });
  });

  test("does not magnify noise", () => {
    const [low, high] = fittedAxis([732.4, 732.401, null, NaN], 5, 2).domain;
    expect(high - low).toBeGreaterThanOrEqual(2);
  });
});

describe("a series", () => {
  const points = [
    { time: 0, value: 1 },
    { time: 1000, value: 2 },
    { time: 2000, value: null },
    { time: 3000, value: 3 },
    { time: 4000, value: 4 },
    { time: 5000, value: 5, mark: "degraded" },
  ];

  test("is not joined across a gap, and is doubtful up to a degraded point", () => {
    const { sure, doubtful } = splitByDoubt(points);
    expect(sure.map(({ y }) => y)).toEqual([1, 2, null, 3, 4]);
    expect(doubtful.map(({ y }) => y)).toEqual([4, 5]);
  });

  test("has no value in a gap or before its start, and never one from the future", () => {
    expect([-1, 999, 1000, 2500].map((time) => pointAt(points, time)?.value)).toEqual([
      undefined,
      1,
      2,
      null,
    ]);
  });

  test("downloads with offsets, units and remarks", () => {
    const forecast = { label: "P1", points: [{ time: 6000, value: 6, low: 5, high: 7 }] };
    const chart = { title: "Head", unit: "ft", series: [{ label: "P1", points }], forecast };
    expect(timeRows(chart, { from: 4500, to: 6000 }, WINNIPEG).slice(0, 3)).toEqual([
      ["Time", "Series", "Head", "Unit", "Remark"],
      ["1969-12-31T18:00:05-06:00", "P1", 5, "ft", "degraded"],
      ["1969-12-31T18:00:06-06:00", "P1", 6, "ft", "forecast"],
    ]);
  });
});
