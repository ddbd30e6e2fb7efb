import { expect, test } from "vitest";
import { checkFileSize, LIMITS } from "@/lib/monitoring/formats";
import { read, refusalOf } from "./read";

const TOP = "Date,P1\n2025-04-12,1\n";
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

test("a file may be as large as the limit, and no larger", async () => {
  expect(() => checkFileSize(LIMITS.fileBytes)).not.toThrow();
  expect((await refusalOf(new Uint8Array(LIMITS.fileBytes + 1))).message).toMatch(/100 MB/);
});

test.each([
  ["2000000 rows", () => TOP + "\n".repeat(LIMITS.rows)],
  ["2000 columns", () => `${TOP}2025-04-13${",1".repeat(LIMITS.columns)}`],
  ["100000 characters", () => TOP + "1".repeat(100_001)],
  [
    "10000 series",
    () => `Sensor,Date,Value\n${lines(LIMITS.series + 1, (i) => `P${i},2025-04-12,1`)}`,
  ],
  ["100000 survey rows", () => `Depth,A0,A180\n${lines(LIMITS.surveyRows, (i) => `${i},1,1`)}`],
])("more than %s are refused", async (limit, text) => {
  expect((await refusalOf(text())).message).toContain(`limit of ${limit}`);
});

test("problems past the limit are counted", async () => {
  const { problems } = await read(TOP + lines(LIMITS.problems + 5, () => "2025-04-13,?!"));
  expect(problems).toHaveLength(LIMITS.problems + 1);
  expect(problems.at(-1)?.message).toBe("5 more problems are not listed.");
});
