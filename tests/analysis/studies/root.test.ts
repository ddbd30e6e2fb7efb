import fc from "fast-check";
import { expect, test } from "vitest";
import { Trials } from "@/lib/analysis/studies/evaluate";
import { changeLayers } from "@/lib/analysis/studies/layers";
import { minimise } from "@/lib/analysis/studies/pattern-search";
import { evenly, findRoot, widening } from "@/lib/analysis/studies/root";
import { stVital } from "./banks";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test("finds the root of any rising or falling curve, from either end", () => {
  const cases = fc.tuple(between(0.1, 9.9), between(0.3, 3), fc.boolean(), fc.boolean());
  fc.assert(
    fc.property(cases, ([root, power, rises, backwards]) => {
      const curve = (x: number) => (rises ? 1 : -1) * ((x / root) ** power - 1);
      const found = findRoot(curve, backwards ? widening(10, 0, 1) : widening(0, 10, 1));
      expect(found?.exact).toBe(true);
      expect(found?.x).toBeCloseTo(root, 2);
    }),
    { seed: 1 },
  );
});

test("finds a root whichever stretch beside it has no values", () => {
  const cases = fc.tuple(between(0.5, 9.5), between(-2, 10), between(0, 3));
  fc.assert(
    fc.property(cases, ([root, from, width]) => {
      fc.pre(root < from - 0.02 || root > from + width + 0.02);
      const curve = (x: number) => (x >= from && x <= from + width ? null : x ** 3 - root ** 3);
      expect(findRoot(curve, evenly(0, 10, 2))?.x).toBeCloseTo(root, 2);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("takes the first root along the stations", () => {
  expect(findRoot(Math.sin, evenly(1, 10, 9))?.x).toBeCloseTo(Math.PI, 4);
  expect(findRoot(Math.sin, evenly(10, 1, 9))?.x).toBeCloseTo(3 * Math.PI, 4);
});

test("does not take a jump or a gap for a root, and stops on its positive side", () => {
  const jump = findRoot((x) => (x < 3 ? -1 : 1), [0, 10]);
  expect(jump?.exact).toBe(false);
  expect(jump?.x).toBeGreaterThanOrEqual(3);
  expect(jump?.x).toBeLessThan(3.01);
  const gap = findRoot((x) => (Math.abs(x - 5) < 1 ? null : x - 5), [0, 10]);
  expect(gap?.exact).toBe(false);
  expect(gap?.x).toBeCloseTo(6, 1);
});

test("gives null where there is no root, or no value at all", () => {
  expect(findRoot((x) => x + 1, [0, 1, 2])).toBeNull();
  expect(findRoot(() => null, [0, 1, 2])).toBeNull();
});

test("minimises along a valley, within what is allowed", () => {
  const valley = ([x, y]: number[]) => (x > 2 ? Infinity : 20 * (x - y) ** 2 + (x - 3) ** 2);
  const { at } = minimise(valley, [[0, 1]], { step: 0.5, halvings: 10 });
  expect(at[0]).toBeCloseTo(2, 1);
  expect(at[1]).toBeCloseTo(2, 1);
});

test("finds a target on a peak that the stations step over", () => {
  const trials = new Trials((x) =>
    changeLayers(stVital(), [0], { frictionAngle: 14 - 6 * Math.abs(x - 1.4) }),
  );
  expect(trials.reach(1.5, [0, 1, 2, 3])).toBeNull();
  const found = trials.reachAtPeak(1.5, [0, 1, 2, 3]);
  expect(found?.solution.factorOfSafety).toBeCloseTo(1.5, 4);
  expect(found?.value).toBeLessThan(1.4);
});
