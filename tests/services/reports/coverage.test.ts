import { expect, test } from "vitest";
import { STRANGER } from "@/lib/services/accounts/actor";
import { countQualities } from "@/lib/services/assessments/qualities";
import { amendReading } from "@/lib/services/readings/amend";
import { getSeries } from "@/lib/services/readings/series";
import { getCoverage, getRecordSpan } from "@/lib/services/reports/coverage";
import { BANK, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, log, newSite } from "../../support/services";

useDatabase();

const day = (ago: number) => hoursAgo(24 * ago);
const days = (from: number, to: number) => ({
  from: Date.parse(day(from)),
  to: Date.parse(day(to)),
});

test("a record runs from its first reading to its last", async () => {
  const site = await newSite();
  expect(await getRecordSpan(ADMIN, site)).toBeNull();
  await log(site, round(day(9), { river: 727 }), round(day(2), WINTER));
  expect(await getRecordSpan(ADMIN, site)).toEqual(days(9, 2));
  expect(await getRecordSpan(ADMIN, site, "P1")).toEqual(days(2, 2));
  await expect(getRecordSpan(STRANGER, site)).rejects.toThrow("Sign in");
});

test("silences count from before the span and up to its end, and through excluded readings", async () => {
  const instruments = BANK.instruments.map((one) => ({ ...one, staleAfterHours: 14 * 24 }));
  const site = await newSite({ instruments });
  await log(site, ...[100, 70, 60, 50, 45].map((ago) => round(day(ago), WINTER)));
  await amendReading(ADMIN, site, {
    instrument: "P1",
    time: day(60),
    action: "exclude",
    reason: "Leak",
  });
  const [first, second] = await getCoverage(ADMIN, site, days(75, 0));
  expect(first).toMatchObject({
    entries: 4,
    unusable: 1,
    silences: [days(100, 70), days(70, 50), days(45, 0)],
  });
  expect(second.silences).toEqual([days(100, 70), days(45, 0)]);
});

test("monthly rounds are not gaps, even once a logger has taken over, but a lost half year is", async () => {
  const site = await newSite();
  const monthly = [500, 470, 440, 410, 230, 200, 170, 140];
  const gapsOf = async () => {
    const [{ silences }] = await getCoverage(ADMIN, site, days(500, 140));
    const [{ points }] = await getSeries(ADMIN, site, { instruments: "P1", to: day(140) });
    return [silences, points.filter(({ value }) => value === null).length];
  };
  await log(site, ...monthly.map((ago) => round(day(ago), WINTER)));
  expect(await gapsOf()).toEqual([[days(410, 230)], 1]);
  await log(site, ...Array.from({ length: 20 }, (_, ago) => round(hoursAgo(ago), WINTER)));
  expect(await gapsOf()).toEqual([[days(410, 230)], 1]);
});

test("assessments are counted by quality", async () => {
  const site = await newSite();
  await log(
    site,
    round(day(40), { P1: 732 }),
    round(day(39), WINTER),
    round(day(1), { river: 727 }),
  );
  expect(await countQualities(ADMIN, site, "A", days(50, 0))).toEqual({
    good: 1,
    degraded: 1,
    unknown: 1,
  });
});
