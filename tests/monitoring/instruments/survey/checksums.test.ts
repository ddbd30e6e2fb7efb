import { expect, test } from "vitest";
import { checksum, deviation, surveyChecksums } from "@/lib/monitoring/instruments/survey";
import { baseline, withRow } from "./casing";

const rowsWith = (sums, scale = 1) =>
  sums.map((sum, index) => ({ depth: index + 1, a0: (300 + sum) * scale, a180: -300 * scale }));

test("359 and -339 over 24 in give 0.4188 in and a checksum of 20", () => {
  expect(deviation(359, -339, 20000, 24)).toBeCloseTo(0.4188, 10);
  expect(checksum(359, -339)).toBe(20);
});

test("a large steady checksum is no fault", () => {
  const { a } = surveyChecksums(rowsWith([198, 200, 202]), 20000);
  expect(a).toMatchObject({ mean: 200, scatter: 2, tooScattered: false, outliers: [] });
});

test.each([20000, 100000, 0.5])(
  "scatter is judged alike with a probe constant of %d",
  (constant) => {
    const judge = (sums) => surveyChecksums(rowsWith(sums, constant / 20000), constant).a;
    expect(judge([-15, 15, -15, 15]).tooScattered).toBe(true);
    expect(judge([-5, 5, -5, 5]).tooScattered).toBe(false);
  },
);

test("a mistyped reading is named by its depth and axis", () => {
  const { a, b } = surveyChecksums(withRow(baseline, 4, { b0: 900 }).rows, 20000);
  expect(a.outliers).toEqual([]);
  expect(b.outliers).toEqual([4]);
});

test("a half-filled form gives what can be known so far", () => {
  const rows = [
    { depth: 1, a0: 359, a180: -339, b0: 12 },
    { depth: 2, a0: 0, a180: null },
    { depth: 3, a0: NaN, a180: 4 },
  ];
  const { a, b } = surveyChecksums(rows, 20000);
  expect(a).toMatchObject({ values: [20, null, null], mean: 20, scatter: null, outliers: [] });
  expect(b).toMatchObject({ values: [null, null, null], mean: null, tooScattered: false });
});
