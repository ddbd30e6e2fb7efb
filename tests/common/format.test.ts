import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  formatAge,
  formatChange,
  formatDate,
  formatDateTime,
  formatFactor,
  formatIso,
  formatNumber,
  formatPlain,
  formatQuantity,
  formatTime,
} from "@/lib/common/format";

describe("numbers", () => {
  test("have a true minus sign, and zero has none", () => {
    expect([-1.25, -0.001, 0].map((value) => formatNumber(value))).toEqual([
      "−1.25",
      "0.00",
      "0.00",
    ]);
    expect([0.4, -0.4, 0.001].map((value) => formatChange(value))).toEqual([
      "+0.40",
      "−0.40",
      "0.00",
    ]);
    expect([0.1 + 0.2, -109].map(formatPlain)).toEqual(["0.3", "−109"]);
  });

  test.each([null, undefined, NaN, Infinity])("%s is a dash, never zero", (value) => {
    expect([formatNumber(value), formatFactor(value), formatQuantity(value, "ft")]).toEqual([
      "—",
      "—",
      "—",
    ]);
  });

  test("a factor of safety is rounded down, but not for a solver's last digits", () => {
    expect([1.196, 0.999, 1.15, 1.09999].map((value) => formatFactor(value))).toEqual([
      "1.19",
      "0.99",
      "1.15",
      "1.10",
    ]);
    fc.assert(
      fc.property(fc.double({ min: 0, max: 50, noNaN: true }), (value) => {
        const excess = Number(formatFactor(value)) - value;
        return excess < 1.01e-4 && excess > -0.01;
      }),
      { seed: 1 },
    );
  });
});

describe("times", () => {
  test.each([
    ["2025-06-01T11:59:30Z", "just now"],
    ["2025-06-01T11:15:00Z", "45 min ago"],
    ["2025-05-31T00:00:00Z", "36 h ago"],
    ["2025-05-20T12:00:00Z", "12 days ago"],
    ["2024-12-25T12:00:00Z", "5 months ago"],
    ["1969-04-26T12:00:00Z", "56 years ago"],
    ["2025-06-04T12:00:00Z", "in 3 days"],
  ])("%s is %s", (time, age) => {
    expect(formatAge(time, "2025-06-01T12:00:00Z")).toBe(age);
  });

  test("are written in the site's zone, also before 1970", () => {
    expect(formatDateTime("1969-01-01T03:05:00Z", "America/Winnipeg")).toBe("31 Dec 1968, 21:05");
    expect(formatDate("2025-06-30T20:00:00Z", "Pacific/Auckland")).toBe("1 Jul 2025");
    expect(formatTime(0, "Asia/Kathmandu")).toBe("05:30");
  });

  test("an export tells apart the hour that comes twice", () => {
    expect(formatIso("2025-11-02T06:30:00Z", "America/Winnipeg")).toBe("2025-11-02T01:30:00-05:00");
    expect(formatIso("2025-11-02T07:30:00Z", "America/Winnipeg")).toBe("2025-11-02T01:30:00-06:00");
  });
});
