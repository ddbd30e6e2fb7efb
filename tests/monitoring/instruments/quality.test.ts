import { expect, test } from "vitest";
import { DAY, HOUR } from "@/lib/common/time";
import { suspectFlags } from "@/lib/monitoring/instruments/readings/quality";

const flagsOf = (levels: number[], checks: object, step = DAY) =>
  suspectFlags(
    levels.map((level, i) => ({ time: i * step, level })),
    checks,
  ).map((flags) => flags.join());

test("a level outside its range is suspect, and one on the limit is not", () => {
  expect(flagsOf([0, 5, 6, -1], { minimum: 0, maximum: 5 })).toEqual(["", "", "range", "range"]);
});

test("a spike comes back, and a step does not", () => {
  expect(flagsOf([0, 3, 0, 0, 3, 3], { spike: 1 })).toEqual(["", "spike", "", "", "", ""]);
});

test("a rate is judged over at least an hour, so noise between minutes is not one", () => {
  expect(flagsOf([0, 1, 5], { ratePerDay: 3 })).toEqual(["", "", "rate"]);
  expect(flagsOf([0, 0.01, 0], { ratePerDay: 3 }, HOUR / 60)).toEqual(["", "", ""]);
});

test("a flat line needs both many readings and a long time", () => {
  const flat = (count: number, step: number) =>
    flagsOf(Array(count).fill(1), { flatHours: 48 }, step).at(-1);
  expect([flat(50, HOUR), flat(40, HOUR), flat(10, 7 * DAY)]).toEqual(["flat", "", ""]);
});
