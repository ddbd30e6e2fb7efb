import { describe, expect, test } from "vitest";
import { describeRules } from "@/components/screens/report/assumptions";
import { findingsOf } from "@/components/screens/report/findings";
import { profilePoints } from "@/components/shared/records/casing-charts";
import { factorChart, markersOf } from "@/components/shared/records/factor-chart";
import {
  porePressure,
  porePressureRatio,
  verticalGradient,
} from "@/components/shared/records/pore-pressure";
import { waterCharts } from "@/components/shared/records/water-charts";
import { DAY } from "@/lib/common/time";
import { BANK, SECTION } from "../../support/bank";

function frame(day, observed, other, quality = "good", lows = {}) {
  const mechanisms = Object.entries({ observed, other }).map(([mechanism, factorOfSafety]) => ({
    mechanism,
    factorOfSafety,
    lowestCredible: lows[mechanism] ?? factorOfSafety,
    quality: factorOfSafety === null ? "unknown" : quality,
  }));
  return { time: day * DAY, revision: 1, doubts: [], mechanisms };
}

const STAGE = { rules: BANK.rules, revisions: { 1: SECTION } };

describe("the chart of the factor of safety", () => {
  const statuses = [{ id: "P1", overdueAfter: 40 * DAY }];
  const seriesOf = (...frames) =>
    factorChart(BANK, SECTION, { frames, bucket: DAY, statuses }).series;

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
    expect(seriesOf(frame(0, 1.3, 2, "degraded", { other: 1.1 }))[1].hidden).toBe(false);
  });

  test("joins monthly rounds, and runs on to the present with its range", () => {
    const frames = [frame(0, 1.3, 2), frame(30, 1.4, 2)];
    const present = frame(200, 1.4, 2, "degraded", { observed: 1.05 });
    const [{ points }] = factorChart(BANK, SECTION, {
      frames,
      bucket: DAY,
      statuses,
      present,
    }).series;
    expect(points.map(({ value, low }) => low ?? value)).toEqual([1.3, 1.4, 1.05]);
  });

  test("marks an alert of doubt as Unconfirmed", () => {
    const events = [{ kind: "opened", level: "warning", time: new Date(0) }];
    const alerts = ["slipwatch:unconfirmed:A", "safety"].map((rule) => ({ rule, events }));
    expect(markersOf(alerts, []).map(({ status }) => status)).toEqual(["unknown", "warning"]);
  });
});

test("a report keeps a low factor from a time when another mechanism had no answer", () => {
  const frames = [frame(0, 1.3, 2), frame(1, 1.05, null)];
  expect(findingsOf({ frames, setting: STAGE }).lowest).toMatchObject({
    factorOfSafety: 1.05,
    status: "alarm",
  });
  expect(findingsOf({ frames: [frame(2, 1.5, null)], setting: STAGE }).closing).toMatchObject({
    factorOfSafety: null,
    status: "unknown",
  });
});

test("a report does not call a factor Normal that could be an alarm, or one in set-up", () => {
  const frames = [frame(0, 1.3, 2), frame(1, 1.5, 2, "degraded", { observed: 1.05 })];
  expect(findingsOf({ frames, setting: STAGE })).toMatchObject({
    closing: { status: "unknown" },
    lowest: { factorOfSafety: 1.3, status: "normal" },
    leastCredible: { lowestCredible: 1.05 },
  });
  const setting = { ...STAGE, present: { inSetUp: true, mechanisms: [] } };
  expect(findingsOf({ frames, setting }).lowest.status).toBe("unknown");
});

test("a report names a built-in rule that is off, with its reason", () => {
  const rules = describeRules({
    ...BANK,
    rulesOff: [{ rule: "movement", reason: "Known creep." }],
  });
  expect(rules.filter((text) => text.includes("Movement of the bank"))).toEqual([
    expect.stringMatching(/is off.*Known creep/),
  ]);
});

test("the river shares the heads' axis, and has its own beside pressures", () => {
  const all = [{ instrument: "P1", unit: "ft", points: [{ time: 0, value: 726 }] }];
  const chartsOf = (measure) => waterCharts(BANK, BANK.instruments, all, measure);
  const labels = (measure) => chartsOf(measure).map(({ series }) => series.map((one) => one.label));
  expect(labels("head")).toEqual([["P1", "P2", "river"]]);
  expect(labels("ru")).toEqual([["P1", "P2"], ["river"]]);
  expect(chartsOf("pressure")[0].series[0].points[0].value).toBe(5.2);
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
