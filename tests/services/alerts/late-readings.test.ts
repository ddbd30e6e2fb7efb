import { describe, expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { rebuildSite } from "@/lib/services/assessments/rebuild";
import { amendReading } from "@/lib/services/readings/amend";
import { BANK, hoursAgo, round, SECTION } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, catchUp, log, newSite } from "../../support/services";
import { alertsOf, DANGER, historyOf, minutesAhead, SAFE, statusOf } from "./support";

useDatabase();

describe("late readings", () => {
  const download = (id: string, level: (hours: number) => number) =>
    Array.from({ length: 56 }, (_, i) => 167 - 3 * i).map((hours) =>
      round(hoursAgo(hours), { [id]: level(hours) + (hours % 2) / 50 }),
    );

  test.each([
    [120, 60],
    [70, 20],
  ])("report a breach from %d to %d hours ago once, as past", async (from, to) => {
    const site = await newSite();
    await log(site, round(hoursAgo(170), SAFE), round(hoursAgo(1), SAFE));
    await log(site, ...download("P2", (hours) => (hours <= from && hours >= to ? 743 : 729)));
    await log(site, ...download("river", () => 730));
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm", past: true }]);
  });

  test("keep a low point that is shorter than the interval", async () => {
    const site = await newSite();
    await log(
      site,
      ...[SAFE, SAFE, DANGER, SAFE].map((levels, i) => round(hoursAgo(3.1 - i / 4), levels)),
    );
    expect((await historyOf(site)).map(({ factorOfSafety }) => factorOfSafety! < 1.1)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("from an archive page nobody, and leave the section in set-up", async () => {
    const site = await newSite({
      rules: [...BANK.rules, { id: "head", watch: { instrument: "P2" }, above: { alarm: 740 } }],
    });
    await log(site, round(hoursAgo(30_000), DANGER));
    await log(site, round(hoursAgo(1), { river: 730 }));
    expect(await alertsOf(site)).toEqual([]);
    expect(await statusOf(site)).toMatchObject({
      status: "unknown",
      sections: [{ inSetUp: true }],
    });
  });

  test("that start a site open an alarm that still stands behind a leak", async () => {
    const site = await newSite();
    await log(
      site,
      round(hoursAgo(300), DANGER),
      round(hoursAgo(150), DANGER),
      round(hoursAgo(1), { ...SAFE, P2: 714 }),
    );
    expect((await statusOf(site)).status).toBe("alarm");
  });

  test("change the evidence long after them just as a rebuild does, and only that far", async () => {
    const site = await newSite({ sections: [{ ...SECTION, intervalMinutes: 1440 }] });
    const wave = (i: number) => ({
      P1: 732 + Math.sin(i / 9) / 9,
      P2: 732 + Math.sin(i / 7) / 9,
      river: 727 + Math.sin(i / 5),
    });
    const rounds = Array.from({ length: 900 }, (_, i) =>
      round(hoursAgo(20_000 - 12 * i), i > 880 ? { river: wave(i).river } : wave(i)),
    );
    await log(site, ...rounds);
    const before = await historyOf(site);
    await log(site, round(hoursAgo(19_990), { P2: 733.9 }), round(hoursAgo(19_989), { P2: 733.8 }));
    const repaired = await historyOf(site);
    expect(repaired.at(-1)!.lowestCredible).toBeLessThan(before.at(-1)!.lowestCredible!);

    await db().checkpoint.deleteMany({ where: { siteId: site } });
    await rebuildSite(ADMIN, site);
    await catchUp(site);
    expect(await historyOf(site)).toEqual(repaired);

    await log(site, round(hoursAgo(15_001), { P1: wave(4999 / 12).P1 }));
    await db().assessment.updateMany({
      where: { section: { siteId: site } },
      data: { engineVersion: "old" },
    });
    await amendReading(ADMIN, site, {
      instrument: "P1",
      time: hoursAgo(15_001),
      action: "exclude",
      reason: "Misread.",
    });
    await catchUp(site);
    expect((await historyOf(site)).at(-1)?.engineVersion).toBe("old");
  });
});

test("a reading from a fast clock does not hide a later one", async () => {
  const site = await newSite();
  await log(site, round(hoursAgo(2), SAFE), round(minutesAhead(14), SAFE));
  await log(site, round(minutesAhead(0), { P2: 743 }));
  expect((await statusOf(site)).status).toBe("alarm");
});
