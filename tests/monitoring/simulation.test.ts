import { expect, test } from "vitest";
import { PROGRAMMES } from "@/bench/simulation/programmes";
import { simulateSite, YEARS } from "@/bench/simulation/simulate";

test("simulated years of faults hide no breach that can be seen, and sound banks seldom page", () => {
  const sites = 4 * Object.keys(PROGRAMMES).length;
  const scores = Array.from({ length: sites }, (_, seed) => simulateSite(seed));
  const [safe, failing] = [true, false].map((is) => scores.filter(({ isSafe }) => isSafe === is));
  expect(failing.flatMap(({ faults }) => faults).length).toBeGreaterThan(50);
  expect(failing.flatMap(({ noticed }) => noticed).length).toBeGreaterThan(50);
  expect(failing.flatMap(({ lapses }) => lapses.filter(({ cause }) => cause === "seen"))).toEqual(
    [],
  );
  expect(safe.flatMap(({ pages }) => pages).length / (safe.length * YEARS)).toBeLessThan(0.1);
});
