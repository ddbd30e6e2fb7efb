import fc from "fast-check";
import { expect, test } from "vitest";
import { elevationAt, mirrorLine } from "@/lib/analysis/stability/model/line";
import type { Point } from "@/lib/analysis/stability/model/model";
import { piezometricLine } from "@/lib/monitoring/instruments/piezometric-line";
import { ST_VITAL_SECTION } from "@/lib/services/example/st-vital";

const { ground } = ST_VITAL_SECTION;
const toe = 245;
const between = (min: number, max: number) =>
  fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10);

/** The rule in words, a point at a time. */
function headAt(x: number, heads: Point[], riverLevel: number) {
  const [station, head] = heads.at(-1)!;
  if (x > toe) return riverLevel;
  if (x <= station) return elevationAt(heads, x);
  const straight = head + ((riverLevel - head) * (x - station)) / (toe - station);
  return Math.max(straight, Math.min(head, Math.max(elevationAt(ground, x), riverLevel)));
}

test("follows the rule at every station, for any heads and river, facing either way", () => {
  const points = fc.uniqueArray(fc.tuple(between(-100, 240), between(715, 765)), {
    minLength: 1,
    maxLength: 5,
    selector: ([x]) => x,
  });
  fc.assert(
    fc.property(points, between(718, 755), (heads, riverLevel) => {
      const line = piezometricLine(heads, { ground, toe, riverLevel, riverSide: "right" });
      const mirrored = piezometricLine(mirrorLine(heads), {
        ground: mirrorLine(ground),
        toe: -toe,
        riverLevel,
        riverSide: "left",
      });
      const sorted = heads.toSorted((a, b) => a[0] - b[0]);
      for (let x = -200.03; x < 400; x += 7) {
        expect(elevationAt(line, x)).toBeCloseTo(headAt(x, sorted, riverLevel), 8);
        expect(elevationAt(mirrored, -x)).toBeCloseTo(elevationAt(line, x), 8);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("takes the higher of two heads at one station", () => {
  const line = piezometricLine(
    [
      [100, 730],
      [100, 735],
    ],
    { ground, toe, riverLevel: 726, riverSide: "right" },
  );
  expect(elevationAt(line, 50)).toBe(735);
});
