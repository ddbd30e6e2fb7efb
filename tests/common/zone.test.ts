import { tzOffset } from "@date-fns/tz";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatIso } from "@/lib/common/format";
import { MINUTE } from "@/lib/common/time";
import { instantOf, offsetAt, wallTimeOf } from "@/lib/common/zone";

const zones = fc.constantFrom(
  ...["UTC", "America/Winnipeg", "america/st_johns", "Europe/London", "Australia/Lord_Howe"],
  ...["Asia/Calcutta", "Pacific/Apia", "PST"],
);
const times = fc.integer({ min: Date.UTC(1970, 0), max: Date.UTC(2024, 0) });

test("the past agrees with the runtime's rules, and a wall time leads back to its instant", () => {
  const agrees = fc.property(times, zones, (time, zone) => {
    expect(offsetAt(time, zone)).toBeCloseTo(tzOffset(zone, new Date(time)) * MINUTE);
    const found = instantOf(wallTimeOf(time, zone), zone);
    expect(typeof found === "number" ? [found] : Object.values(found)).toContain(time);
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});

test("rules that are newer than Node 20 are known", () => {
  expect(formatIso("2026-12-01T12:00Z", "America/Winnipeg")).toBe("2026-12-01T07:00:00-05:00");
  expect(formatIso("2026-12-01T12:00Z", "America/Vancouver")).toBe("2026-12-01T05:00:00-07:00");
});
