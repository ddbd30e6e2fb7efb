import { expect, test } from "vitest";
import { clockText, edgeOfDay, readClock, timeOfClock } from "@/components/shared/forms/clock";

const ZONE = "America/Winnipeg";

test("a time is typed and shown on the site's clocks", () => {
  expect(timeOfClock("2025-07-01T09:00", ZONE)).toBe(Date.parse("2025-07-01T14:00Z"));
  expect(clockText("2025-01-01T15:00:00Z", ZONE)).toBe("2025-01-01T09:00");
});

test("a repeated hour is its first, unless the form asks", () => {
  const [earlier, later] = ["06:30", "07:30"].map((time) => Date.parse(`2025-11-02T${time}Z`));
  expect(timeOfClock("2025-11-02T01:30", ZONE)).toBe(earlier);
  expect(readClock("2025-11-02T01:30", ZONE)).toEqual({ earlier, later });
});

test.each(["2025-03-09T02:30", "2025-02-30T09:00", "0020-01-01T00:00", "2025-07-01", ""])(
  "%j is no time",
  (text) => expect(timeOfClock(text, ZONE)).toBeUndefined(),
);

test("a day whose midnight was skipped starts when the day before it ends", () => {
  const start = edgeOfDay("2018-11-04", "America/Sao_Paulo", "start");
  expect(start).toBe(Date.parse("2018-11-04T01:00-02:00"));
  expect(edgeOfDay("2018-11-03", "America/Sao_Paulo", "end")).toBe(start - 1);
});
