import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { casingHistory } from "@/lib/monitoring/instruments/survey";
import {
  PNEUMATIC_PIEZOMETERS,
  simulateReadings,
  simulateSurveys,
  SLOPE_INDICATORS,
  STANDPIPES,
} from "@/lib/services/example/simulation";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const FOOT = 0.3048;
const YEARS = [1969, 2025, 2026, 2028, 2061];

function level({ instrument, value }) {
  const tip = PNEUMATIC_PIEZOMETERS.find(({ id }) => id === instrument);
  const pipe = STANDPIPES.find(({ id }) => id === instrument);
  if (tip) return tip.tipElevation + (value * 144) / 62.4;
  return pipe ? pipe.topOfPipe - value : value;
}

const highest = (points) => Math.max(...points.map((point) => point.level));
const lowest = (points) => Math.min(...points.map((point) => point.level));

test("spans that meet give the same series as one span, in any year", () => {
  const times = fc.integer({ min: Date.UTC(1960, 0), max: Date.UTC(2100, 0) });
  const lengths = fc.integer({ min: 0, max: 40 * DAY });
  const property = fc.property(times, lengths, lengths, (from, first, second) => {
    const [cut, to, installed] = [from + first, from + first + second, from - 50 * DAY];
    for (const simulate of [simulateReadings, (a, b) => simulateSurveys(a, b, installed)]) {
      expect([...simulate(from, cut), ...simulate(cut, to)]).toEqual(simulate(from, to));
    }
  });
  fc.assert(property, { seed: 1972, numRuns: 25 });
});

test("topping up on the hour neither drops nor repeats a reading or a survey", () => {
  const from = Date.UTC(2025, 11, 30);
  const hours = Array.from({ length: 96 }, (_, hour) => from + hour * HOUR);
  for (const [simulate, count] of [
    [simulateReadings, 4 * (4 + 6)],
    [simulateSurveys, 2],
  ]) {
    const whole = simulate(from, from + 96 * HOUR);
    expect(whole).toHaveLength(count);
    expect(hours.flatMap((time) => simulate(time, time + HOUR))).toEqual(whole);
  }
});

test("floods differ from year to year", () => {
  const crest = (year) =>
    Math.max(...simulateReadings(Date.UTC(year, 3), Date.UTC(year, 5)).map(({ value }) => value));
  expect(Math.abs(crest(2025) - crest(2026))).toBeGreaterThan(1);
});

describe.each(YEARS)("the readings of %d", (year) => {
  const readings = simulateReadings(Date.UTC(year, 0), Date.UTC(year + 1, 0));
  const series = (id, fromMonth = 0, toMonth = 12) =>
    readings
      .filter(({ instrument }) => instrument === id)
      .filter(({ time }) => time >= Date.UTC(year, fromMonth) && time < Date.UTC(year, toMonth))
      .map((reading) => ({ time: reading.time, level: level(reading) }));
  const on = (id, month, day) =>
    series(id).find(({ time }) => time === Date.UTC(year, month, day, 15)).level;

  test("follow the river's seasons", () => {
    expect(lowest(series("river"))).toBeGreaterThanOrEqual(726.5);
    expect(highest(series("river", 0, 3))).toBeLessThanOrEqual(727);
    expect(highest(series("river", 3, 5))).toBeGreaterThan(741);
    expect(lowest(series("river", 6, 10))).toBeGreaterThan(732.3);
    expect(highest(series("river", 6, 10))).toBeLessThan(735);
    expect(on("river", 9, 31) - on("river", 10, 9)).toBeCloseTo(5.5, 0);
  });

  test("hold a deep head of about 732.5 in winter, under a higher shallow one", () => {
    for (const id of ["SV4", "SV6", "SV7", "SV10"]) {
      expect(lowest(series(id, 1, 3))).toBeGreaterThan(732);
      expect(highest(series(id, 1, 3))).toBeLessThan(733.2);
    }
    const deep = series("SV7");
    expect(series("SV8").every((point, day) => point.level > deep[day].level)).toBe(true);
  });

  test("answer the flood 5 to 7 days late, by the published amounts", () => {
    const halfway = (id) => {
      const middle = (on(id, 2, 15) + highest(series(id))) / 2;
      return series(id).find((point) => point.level > middle).time;
    };
    for (const id of ["SV7", "SV8"]) {
      const lag = Math.floor((halfway(id) - halfway("river")) / DAY);
      expect(lag).toBeGreaterThanOrEqual(5);
      expect(lag).toBeLessThanOrEqual(7);
    }
    const rise = (id) => highest(series(id)) - on(id, 2, 15);
    expect(rise("SV7") / rise("river")).toBeCloseTo(7 / 19.3, 1);
    expect(Math.abs(highest(series("river")) - highest(series("SV8")))).toBeLessThan(2.5);
    expect(rise("SV4")).toBeLessThan(0.6);
  });

  test("leave the deep head high after the November drawdown", () => {
    expect(on("river", 10, 10)).toBeLessThan(728);
    expect(on("SV7", 10, 10)).toBeGreaterThan(734);
    expect(highest(series("SV7", 10))).toBeLessThan(736);
  });
});

describe.each(SLOPE_INDICATORS)("the surveys of $id", ({ id, topElevation }) => {
  test.each(YEARS)("from %d show seasonal creep of 3.25 in a year above the till", (year) => {
    const from = Date.UTC(year, 0);
    const surveys = simulateSurveys(from, Date.UTC(year + 2, 0, 2), from)
      .filter(({ instrument }) => instrument === id)
      .map((survey) => ({
        ...survey,
        interval: survey.interval * FOOT,
        rows: survey.rows.map((row) => ({ ...row, depth: row.depth * FOOT })),
      }));
    expect(surveys).toHaveLength(25);
    expect(surveys.every(({ rows }) => rows.every(({ a0 }) => Number.isInteger(a0)))).toBe(true);

    const { profiles, zones } = casingHistory(surveys[0], surveys);
    expect(profiles.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(zones).toHaveLength(1);
    const [{ zone, points }] = zones;
    expect(topElevation - zone.bottom / FOOT).toBeCloseTo(708, 6);
    expect(Math.abs(points[24].movement / 0.0254 / 2 - 3.25)).toBeLessThan(0.25);
    const inMonth = (month) => points[month + 1].movement - points[month].movement;
    expect(inMonth(10)).toBeGreaterThan(2 * inMonth(8));

    for (let count = 2; count <= surveys.length; count++) {
      const sofar = casingHistory(surveys[0], surveys.slice(0, count));
      expect(sofar.zones[0].forecast.ok).toBe(false);
    }
  });
});
