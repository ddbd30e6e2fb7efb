import { randomLcg, randomNormal } from "d3-random";
import { expect, test } from "vitest";
import { forecast, type ForecastOptions } from "@/lib/analysis/studies/forecast/forecast";
import { DAY } from "@/lib/common/time";
import { factor, stVital } from "./banks";

const DAYS = 300;
const START = Date.UTC(2026, 0, 1);
const noise = randomNormal.source(randomLcg(1))(0, 0.05);

/** The river has stood high for a while at the start, on day 0, and then falls as planned. */
function river(day: number) {
  if (day > 0) return Math.max(726.5, 736 - (9.5 * day) / 5);
  return day > -20 ? 736 : 732 + 3 * Math.sin(day / 9) + 2 * Math.sin(day / 3.7);
}
const head = (day: number) => 732.4 + 0.4 * (river(day - 6) - 726.5);

function record(level: (day: number) => number, every = 1, days = DAYS) {
  return Array.from({ length: Math.floor(days / every) + 1 }, (_, i) => -i * every)
    .reverse()
    .map((day) => ({ time: START + day * DAY, value: level(day) }));
}

const modelAt = (level: number, heads: ReadonlyMap<string, number>) =>
  stVital({ P1: heads.get("P1")!, P2: heads.get("P2")!, river: level });

function run(
  readings = record((day) => head(day) + noise()),
  changes: Partial<ForecastOptions> = {},
) {
  return forecast(modelAt, {
    units: "us",
    start: START,
    days: 14,
    river: record(river),
    piezometers: [
      { instrument: "P1", readings: record(() => 732.8 + noise()) },
      { instrument: "P2", readings },
    ],
    plan: [[5, 726.5]],
    thresholds: [1.5, 1.27, 1.1],
    ...changes,
  });
}

test("recovers a lag and a gain, and holds a piezometer that ignores the river", () => {
  const [crest, bank] = run().heads;
  expect(crest).toMatchObject({ verdict: "steady", lagDays: null });
  expect(bank).toMatchObject({ verdict: "follows-river", lagDays: 6 });
  expect(bank.gain).toBeCloseTo(0.4, 1);
  expect(bank.error).toBeLessThan(bank.noChangeError! / 5);
});

test("the band holds what then happens, and the crossing is on the right day", () => {
  const { factors, crossing, summary } = run(record(head));
  const truth = factors.map((_, day) =>
    factor(stVital({ P1: 732.8, P2: head(day), river: river(day) })),
  );
  for (const [day, { low, high }] of factors.entries()) {
    expect(truth[day]).toBeGreaterThan(low - 0.002);
    expect(truth[day]).toBeLessThan(high + 0.002);
  }
  const day = truth.findIndex((value) => value < 1.27);
  expect(crossing).toMatchObject({ threshold: 1.27, time: START + day * DAY });
  expect(summary).toContain(`on day ${day}`);
});

test("weekly readings are enough", () => {
  expect(run(record(head, 7)).heads[1]).toMatchObject({ verdict: "follows-river", lagDays: 6 });
});

test("reads nothing from after its start", () => {
  const later = [...record(head), { time: START + 3 * DAY, value: 760 }];
  expect(run(later).heads[1]).toEqual(run(record(head)).heads[1]);
});

test("declines for a head that moves without the river, or has too short a record", () => {
  let level = 734;
  const wandering = run(record(() => (level += 8 * noise())));
  expect(wandering).toMatchObject({ factors: [], crossing: null });
  expect(wandering.reason).toMatch(/explains too little of the changes in P2/);
  expect(run(record(head, 1, 10)).reason).toMatch(/too few recent readings of P2/);
  expect(run(record(head).slice(0, -90)).reason).toMatch(/too few recent readings of P2/);
});

test("warns of a river beyond the record, and refuses a plan out of order", () => {
  expect(run(undefined, { plan: [[5, 750]] }).warnings[0]).toMatch(/outside the/);
  // prettier-ignore
  expect(() => run(undefined, { plan: [[5, 730], [2, 731]] })).toThrow("must come after");
});
