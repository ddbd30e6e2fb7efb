import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { STRANGER } from "@/lib/services/accounts/actor";
import { acknowledgeAlert } from "@/lib/services/alerts/acknowledge";
import { getHeadline, listAlerts, listOpenAlerts } from "@/lib/services/alerts/list";
import { type Engine, outcomeOf } from "@/lib/services/assessments/engine";
import { checkSite } from "@/lib/services/checks/check";
import { addReadings } from "@/lib/services/readings/add";
import { amendReading } from "@/lib/services/readings/amend";
import { removePart } from "@/lib/services/setup/parts";
import { getStatus } from "@/lib/services/status/status";
import { addSurveys } from "@/lib/services/surveys/add";
import { BANK, HIGH_HEADS, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { actor, ADMIN, catchUp, log, newSite } from "../../support/services";

useDatabase();

const RAISED_HEADS = { P1: 735, P2: 734.5 };
const alertsOf = async (site: string) => (await listAlerts(ADMIN, site, {})).items;
const siteWith = (rule: object, changes = {}) =>
  newSite({ rules: [{ id: "rule", ...rule }], ...changes });

describe("a factor of safety", () => {
  test("opens, worsens past an acknowledgement, and clears as one alert", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(9), WINTER));
    expect(await alertsOf(site)).toEqual([]);

    await log(site, round(hoursAgo(8), RAISED_HEADS));
    const [{ id }] = await alertsOf(site);
    await acknowledgeAlert(actor("technician"), site, String(id), { note: "On my way." });
    expect(await alertsOf(site)).toMatchObject([
      {
        rule: "safety",
        level: "warning",
        active: true,
        acknowledged: true,
        acknowledgedBy: "The technician",
      },
    ]);

    await log(site, round(hoursAgo(7), HIGH_HEADS));
    expect(await alertsOf(site)).toMatchObject([
      { level: "alarm", active: true, acknowledged: false },
    ]);
    await expect(acknowledgeAlert(ADMIN, site, String(id), { level: "warning" })).rejects.toThrow(
      "now at alarm",
    );

    await log(site, round(hoursAgo(6), WINTER));
    const [alert, ...others] = await alertsOf(site);
    expect(others).toEqual([]);
    expect(alert).toMatchObject({ level: "alarm", active: false });
    expect(alert.events.map(({ kind }) => kind)).toEqual([
      "opened",
      "acknowledged",
      "worsened",
      "cleared",
    ]);
  });

  test("the history that a site starts with raises nothing, and a backdated breach is past", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(500), HIGH_HEADS), round(hoursAgo(400), WINTER));
    await log(site, round(hoursAgo(2), WINTER));
    expect(await alertsOf(site)).toEqual([]);
    await log(site, round(hoursAgo(5), HIGH_HEADS));
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm", active: false, past: true }]);
  });

  test("a breach inside a fresh batch is reported once, as past", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(30), WINTER));
    const heads = [
      round(hoursAgo(20), { P1: 738, P2: 737 }),
      round(hoursAgo(10), { P1: 732.8, P2: 732.4 }),
    ];
    await log(site, ...heads);
    await log(site, ...heads);
    // The river's logger uploads the same day later.
    await log(site, round(hoursAgo(19), { river: 726.4 }), round(hoursAgo(9), { river: 726.5 }));
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm", active: false, past: true }]);
    expect(await listOpenAlerts(actor("viewer", [site]))).toHaveLength(1);

    await log(site, round(hoursAgo(5), HIGH_HEADS), round(hoursAgo(4), WINTER));
    expect(await alertsOf(site)).toHaveLength(2);
  });

  test("a breach shorter than the section's interval is reported too", async () => {
    const site = await newSite();
    await log(
      site,
      round(hoursAgo(2.9), WINTER),
      round(hoursAgo(2.7), HIGH_HEADS),
      round(hoursAgo(2.5), WINTER),
    );
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm", past: true }]);
  });

  test("the mixture of new and old readings part-way through a round is no breach", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(30), { ...HIGH_HEADS, river: 740 }));
    const heads = round(hoursAgo(2.5), { P1: WINTER.P1, P2: WINTER.P2 });
    await log(site, round(hoursAgo(2.9), { river: WINTER.river }), heads);
    expect(await alertsOf(site)).toEqual([]);
  });

  test("a breach that arrives during a check is not taken for one that has ended", async () => {
    const site = await newSite();
    await addReadings(ADMIN, site, { readings: round(hoursAgo(5), WINTER) });
    const interrupted: Engine = async (models) => {
      await addReadings(ADMIN, site, { readings: round(hoursAgo(4), HIGH_HEADS) });
      return models.map(outcomeOf);
    };
    await checkSite(site, interrupted, Date.now());
    await catchUp(site);
    expect(await alertsOf(site)).toMatchObject([{ active: true, past: false }]);
  });

  test("neither silence nor an unknown assessment clears it", async () => {
    const site = await newSite();
    await log(site, round(hoursAgo(2), HIGH_HEADS));
    await catchUp(site, Date.now() + 100 * DAY);
    await amendReading(ADMIN, site, {
      instrument: "river",
      time: hoursAgo(2),
      action: "exclude",
      reason: "Iced.",
    });
    await catchUp(site);
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm", active: true }]);
  });

  test("removing the rule withdraws its alert, and says who did", async () => {
    const site = await newSite({ public: true });
    await log(site, round(hoursAgo(2), HIGH_HEADS));
    await removePart(actor("engineer"), site, "rules", "safety");
    const [alert] = await alertsOf(site);
    expect(alert.active).toBe(false);
    expect(alert.events.at(-1)).toMatchObject({ kind: "withdrawn", by: "The engineer" });
    expect(JSON.stringify(await listAlerts(STRANGER, site, {}))).not.toContain("The engineer");
  });
});

test("the headline is the most urgent of the alerts that the caller can see", async () => {
  const siteAt = async (level: string) => {
    const site = await siteWith(
      { watch: { instrument: "P1" }, above: { [level]: 730 } },
      { sections: [] },
    );
    await log(site, round(hoursAgo(1), WINTER));
    return site;
  };
  const sites = [await siteAt("warning"), await siteAt("alarm"), await siteAt("advisory")];
  const viewer = actor("viewer", sites);
  const [first, ...others] = await listOpenAlerts(viewer);
  const { others: count, ...headline } = (await getHeadline(viewer))!;
  expect(first).toMatchObject({ ...headline, site: sites[1] });
  expect([count, others.length]).toEqual([2, 2]);
  expect(await getHeadline(actor("viewer", []))).toBeNull();
});

describe("other quantities", () => {
  test.each([
    [{ instrument: "P1" }, 737],
    [{ instrument: "P1", quantity: "pressure" }, 10],
    [{ instrument: "P1", quantity: "head-rise" }, 5],
    [{ instrument: "P1", quantity: "pressure-rise" }, 2.2],
    [{ instrument: "river", quantity: "drawdown", windowHours: 48 }, 3.4],
  ])("%j crosses %d, and not a little more", async (watch, threshold) => {
    const site = await siteWith({ watch, above: { warning: threshold, alarm: threshold * 1.1 } });
    await log(site, round(hoursAgo(26), { ...WINTER, river: 730 }));
    expect(await alertsOf(site)).toEqual([]);
    await log(site, round(hoursAgo(2), HIGH_HEADS));
    expect(await alertsOf(site)).toMatchObject([{ level: "warning", active: true }]);
  });

  test("a suspect reading still alerts, and says that it is suspect", async () => {
    const site = await siteWith({ watch: { instrument: "P1" }, above: { alarm: 740 } });
    await log(site, round(hoursAgo(3), WINTER), round(hoursAgo(2), { P1: 760 }));
    expect((await alertsOf(site))[0].events[0].text).toMatch(/760\.00.*suspect/);
  });

  test("an alert that a deadband holds open names the reading that crossed", async () => {
    const site = await siteWith({
      watch: { instrument: "P1" },
      above: { alarm: 737 },
      deadband: 1,
    });
    await log(site, round(hoursAgo(3), { P1: 738 }), round(hoursAgo(2), { P1: 736.5 }));
    expect(await alertsOf(site)).toMatchObject([
      {
        active: true,
        summary: expect.stringContaining("736.50"),
        events: [{ text: expect.stringContaining("738.00") }],
      },
    ]);
  });

  test("a delay brings the next check forward to its end", async () => {
    const site = await siteWith({
      watch: { instrument: "P1" },
      above: { alarm: 735 },
      delayMinutes: 10,
    });
    const start = Date.parse(hoursAgo(1));
    await addReadings(ADMIN, site, { readings: round(hoursAgo(1), HIGH_HEADS) });
    await catchUp(site, start);
    expect(await alertsOf(site)).toEqual([]);
    const { nextDueAt } = await db().lastCheck.findUniqueOrThrow({ where: { siteId: site } });
    expect(nextDueAt.getTime()).toBe(start + 10 * MINUTE);
    await catchUp(site, nextDueAt.getTime());
    expect(await alertsOf(site)).toMatchObject([{ level: "alarm" }]);
  });

  test("an instrument gone quiet alerts until it is read again", async () => {
    const site = await siteWith({
      watch: { instrument: "P1", quantity: "quiet" },
      above: { warning: 24 },
    });
    await log(site, round(hoursAgo(30), WINTER));
    expect(await alertsOf(site)).toMatchObject([{ active: true }]);
    await log(site, round(hoursAgo(1), WINTER));
    expect(await alertsOf(site)).toMatchObject([{ active: false }]);
  });

  test("a section that cannot be assessed alerts after its hours", async () => {
    const site = await siteWith({
      watch: { section: "A", quantity: "unassessable" },
      above: { warning: 2 },
    });
    await catchUp(site);
    expect(await alertsOf(site)).toEqual([]);
    await catchUp(site, Date.now() + 3 * HOUR);
    expect(await alertsOf(site)).toMatchObject([{ active: true }]);
  });

  test("what was read out of service neither raises nor clears, and degrades what follows", async () => {
    const outOfService = [{ from: hoursAgo(8), until: hoursAgo(4) }];
    const instruments = BANK.instruments.with(0, { ...BANK.instruments[0], outOfService });
    const site = await siteWith(
      { watch: { instrument: "P1" }, above: { warning: 732, alarm: 740 } },
      { instruments },
    );
    await log(site, round(hoursAgo(9), WINTER));
    await log(site, round(hoursAgo(7), { P1: 760 }), round(hoursAgo(6), { P1: 714 }));
    expect(await alertsOf(site)).toMatchObject([{ level: "warning", active: true }]);
    expect((await getStatus(ADMIN, site)).sections[0].lowest).toMatchObject({
      quality: "degraded",
    });
  });
});

describe("a slope indicator", () => {
  const instruments = [...BANK.instruments, { id: "SI", kind: "slope-indicator" }];
  const MOVEMENT = {
    watch: { instrument: "SI", quantity: "movement" },
    above: { warning: 0.4, alarm: 0.6 },
  };
  // 400 of 20,000 over 24 in is 0.48 in.
  const survey = (hours: number, shear: number, depths = 20) => ({
    ...{
      instrument: "SI",
      time: hoursAgo(hours),
      probeConstant: 20_000,
      depthUnit: "ft",
      interval: 2,
    },
    rows: Array.from({ length: depths }, (_, i) => ({
      depth: 2 * i + 2,
      a0: i === 12 ? shear : 0,
      a180: i === 12 ? -shear : 0,
    })),
  });

  async function alertsAfter(rule: object, ...surveys: object[]) {
    const site = await siteWith(rule, { instruments });
    await addSurveys(ADMIN, site, { surveys });
    await catchUp(site);
    return (await alertsOf(site)).filter(({ rule }) => rule === "rule");
  }

  test("alerts on movement across a shear zone, in the site's units", async () => {
    expect(await alertsAfter(MOVEMENT, survey(900, 0), survey(2, 400))).toMatchObject([
      { level: "warning", summary: expect.stringContaining("0.48") },
    ]);
  });

  test.each([12, 5])(
    "still alerts when the probe has since stuck after %d depths",
    async (depths) => {
      const alerts = await alertsAfter(
        MOVEMENT,
        survey(900, 0),
        survey(200, 400),
        survey(2, 0, depths),
      );
      expect(alerts).toMatchObject([{ level: "warning", active: true }]);
    },
  );

  test("is quiet while its surveys cannot be used", async () => {
    const rule = { watch: { instrument: "SI", quantity: "quiet" }, above: { warning: 500 } };
    expect(await alertsAfter(rule, survey(900, 0), survey(2, 0, 5))).toMatchObject([
      { active: true },
    ]);
  });
});
