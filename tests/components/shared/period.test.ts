import { describe, expect, test } from "vitest";
import { periodOf } from "@/components/shared/period/period";
import { spanQuery } from "@/lib/common/iso";
import { spanQuerySchema } from "@/lib/common/paging";
import { DAY } from "@/lib/common/time";

const ZONE = "America/Winnipeg";
const NOW = Date.parse("2025-06-15T12:00:00Z");
const since = (days, until = 0) => ({ from: NOW - days * DAY, to: NOW - until * DAY });

describe("with no choice made", () => {
  test("a long record shows its last year", () => {
    expect(periodOf({}, ZONE, NOW, since(900))).toEqual({ ...since(365), range: "1y" });
  });

  test("a short record fills the chart, up to the present", () => {
    expect(periodOf({}, ZONE, NOW, since(20, 3))).toEqual({ ...since(20), range: "all" });
  });

  test("a record that ended years ago is shown whole", () => {
    const record = since(20_000, 900);
    expect(periodOf({}, ZONE, NOW, record)).toEqual({ ...record, range: "all" });
  });
});

test("dates are whole days on the site's clock", () => {
  expect(spanQuery(periodOf({ from: "2025-03-01", to: "2025-03-31" }, ZONE, NOW, null))).toEqual({
    from: "2025-03-01T06:00:00Z",
    to: "2025-04-01T04:59:59.999Z",
  });
});

test.each([
  { from: "yesterday" },
  { from: "2025-13-45", range: "week" },
  { from: "2025-05-01", to: "2025-04-01" },
  { from: "0001-01-01", to: "9999-12-31" },
  { from: "2030-01-01" },
  { from: "2025-05-01T00:00:00Z", to: "2025-05-01T00:00:00Z" },
])("an address with %o still gives a period that the services accept", (query) => {
  const period = periodOf(query, ZONE, NOW, since(900));
  expect(period.from).toBeLessThan(period.to);
  expect(period.to).toBeLessThanOrEqual(NOW);
  expect(spanQuerySchema.safeParse(spanQuery(period)).error).toBeUndefined();
});
