import { describe, expect, test } from "vitest";
import { profilePoints } from "@/components/casing/display";
import { factorChart } from "@/components/dashboard/factor-chart";
import {
  porePressure,
  porePressureRatio,
  verticalGradient,
} from "@/components/instrument/pore-pressure";
import { findingsOf, lowestFinding } from "@/components/report/findings";
import { DAY } from "@/lib/common/time";
import { BANK, SECTION } from "../support/bank";

function frame(day, observed, other, quality = "good") {
  const mechanisms = Object.entries({ observed, other }).map(([mechanism, factorOfSafety]) => ({
    mechanism,
    factorOfSafety,
    quality: factorOfSafety === null ? "unknown" : quality,
  }));
  return { time: day * DAY, mechanisms };
}

describe("the chart of the factor of safety", () => {
  const seriesOf = (...frames) => factorChart(BANK, SECTION, { frames, bucket: DAY }).series;

  test("breaks where there was no answer and where nothing was read, and marks degraded points", () => {
    const [{ points }] = seriesOf(
      frame(0, 1.3, 2),
      frame(1, null, 2),
      frame(2, 1.2, 2, "degraded"),
      frame(60, 1.4, 2),
    );
    expect(points.map(({ value }) => value)).toEqual([1.3, null, 1.2, null, 1.4]);
    expect(points[2].mark).toBe("degraded");
  });

  test("never starts with a mechanism hidden that was once the lowest", () => {
    expect(seriesOf(frame(0, 1.3, 2))[1].hidden).toBe(true);
    expect(seriesOf(frame(0, 1.3, 2), frame(1, 1.3, 1.25))[1].hidden).toBe(false);
  });
});

test("a report keeps a low factor from a time when another mechanism had no answer", () => {
  const frames = [frame(0, 1.3, 2), frame(1, 1.05, null)];
  expect(lowestFinding(frames, BANK.rules, "A")).toMatchObject({
    factorOfSafety: 1.05,
    status: "alarm",
  });
  expect(findingsOf([frame(2, 1.5, null)], BANK.rules, "A").closing).toMatchObject({
    factorOfSafety: null,
    status: "unknown",
  });
});

describe("a piezometer", () => {
  const section = {
    ground: [[0, 10]],
    base: 2,
    layers: [{ unitWeight: 20 }, { unitWeight: 15, top: [[0, 6]] }],
  };

  test("has its pressure in the site's unit", () => {
    expect(porePressure({ units: "us" }, 12)).toBeCloseTo(5.2, 9);
    expect(porePressure({ units: "si", waterUnitWeight: 10 }, 2)).toBe(20);
  });

  test("has r_u against every soil above its tip, and none above the ground", () => {
    const ratio = (tipElevation) =>
      porePressureRatio({ units: "si" }, section, { station: 0, tipElevation }, 8);
    expect(ratio(4)).toBeCloseTo((9.81 * 4) / (20 * 4 + 15 * 2), 9);
    expect(ratio(0)).toBeCloseTo((9.81 * 8) / (20 * 4 + 15 * 6), 9);
    expect(ratio(11)).toBeNull();
  });

  test("has a gradient that is positive downwards from either tip, and is never extrapolated", () => {
    const tip = (tipElevation, ...heads) => ({
      tipElevation,
      points: heads.map(([time, value]) => ({ time, value })),
    });
    const [upper, lower] = [tip(8, [0, 9], [10, 11]), tip(4, [5, 8], [10, 8], [20, 8])];
    expect(verticalGradient(lower, upper).map(({ value }) => value)).toEqual([0.5, 0.75, null]);
    expect(verticalGradient(upper, lower).map(({ value }) => value)).toEqual([null, 0.75]);
  });
});

test("a profile is not joined across casing that was not read", () => {
  const interval = (top, step, total) => ({
    top,
    bottom: top + 1,
    incremental: { a: step },
    cumulative: { a: total },
  });
  const intervals = [interval(0, 0.001, 0.003), interval(2, 0.002, 0.002)];
  const points = profilePoints({ intervals }, "cumulative", "a", "si");
  expect(
    points.map(([moved, depth]) => (depth === null ? "gap" : `${moved} at ${depth}`)).join(),
  ).toBe("3 at 0,2 at 1,gap,2 at 2,0 at 3,gap");
});
