/** Why an alert ends or deepens, and what it then says. */
import { describe, expect, test } from "vitest";
import { MINUTE } from "@/lib/common/time";
import { STRANGER } from "@/lib/services/accounts/actor";
import { acknowledgeAlert } from "@/lib/services/alerts/acknowledge";
import { listAlerts } from "@/lib/services/alerts/list";
import { amendReading } from "@/lib/services/readings/amend";
import { savePart } from "@/lib/services/setup/parts";
import { BANK, hoursAgo, round, SECTION } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { ADMIN, catchUp, log } from "../../support/services";
import { alertsOf, DANGER, ENGINEER, inAlarm, SAFE, statusOf } from "./support";

useDatabase();

describe("an ending", () => {
  const reason = "Checked.";
  const amend =
    (action: string, rest = {}) =>
    (site: string) =>
      amendReading(ENGINEER, site, {
        instrument: "P2",
        time: hoursAgo(2),
        action,
        reason,
        ...rest,
      });

  test.each([
    [
      'changed the rule "safety" (below)',
      (site: string) =>
        savePart(ENGINEER, site, "rules", "safety", { ...BANK.rules[0], below: { alarm: 0.9 } }),
    ],
    ["accepted a reading of P2", amend("accept")],
  ])("says who %s, but not to the public", async (what, edit) => {
    const site = await inAlarm({ public: true });
    await log(site, round(hoursAgo(2), SAFE));
    expect(await alertsOf(site)).toMatchObject([{ active: true }]);
    await edit(site);
    await catchUp(site);
    expect((await alertsOf(site))[0].events.at(-1)).toMatchObject({
      kind: "cleared",
      by: "The engineer",
      text: expect.stringContaining(`The engineer ${what}`),
    });
    expect(JSON.stringify(await listAlerts(STRANGER, site, {}))).not.toContain("The engineer");
  });

  test("says so too when a delay comes between the edit and it", async () => {
    const rule = { ...BANK.rules[0], clearDelayMinutes: 30 };
    const site = await inAlarm({ rules: [rule] });
    await savePart(ENGINEER, site, "rules", "safety", { ...rule, below: { alarm: 0.9 } });
    await catchUp(site);
    await catchUp(site, Date.now() + 31 * MINUTE);
    expect((await alertsOf(site))[0].events.at(-1)).toMatchObject({
      kind: "cleared",
      by: "The engineer",
    });
  });

  test("by a new calibration says so, though it takes the next reading to show", async () => {
    const site = await inAlarm();
    const calibrations = [{ from: hoursAgo(4), datum: 3 }];
    await savePart(ENGINEER, site, "instruments", "river", {
      ...BANK.instruments[2],
      calibrations,
    });
    await catchUp(site);
    await log(site, round(hoursAgo(0), { ...DANGER, river: 729.5 }));
    expect((await alertsOf(site))[0].events.at(-1)).toMatchObject({
      kind: "eased",
      by: "The engineer",
    });
  });

  test("by a revision stands when a reading from just before it arrives", async () => {
    const site = await inAlarm();
    const layers = [{ ...SECTION.layers[0], residual: { cohesion: 0, frictionAngle: 17 } }];
    await savePart(ENGINEER, site, "sections", "A", { ...SECTION, layers });
    await catchUp(site);
    await log(site, round(hoursAgo(1), DANGER));
    expect(await alertsOf(site)).toMatchObject([{ active: false, past: false }]);
  });

  test("does not come of excluding a leak's whole run", async () => {
    const site = await inAlarm();
    await log(site, ...[4, 3, 2].map((hours) => round(hoursAgo(hours), { P2: 714 + hours / 100 })));
    const from = new Date((await statusOf(site)).instruments[1].doubt!.since!).toISOString();
    await amend("exclude", { from })(site);
    await catchUp(site);
    expect(await statusOf(site)).toMatchObject({
      status: "alarm",
      sections: [{ lowest: { quality: "good" } }],
    });
  });
});

test("an alarm that deepens is news though acknowledged, and shows its present value meanwhile", async () => {
  const site = await inAlarm();
  const [{ id }] = await alertsOf(site);
  await acknowledgeAlert(ADMIN, site, String(id), {});
  await log(site, round(hoursAgo(4), { ...DANGER, river: 729.5 }));
  const factor = (await statusOf(site)).sections[0].lowest!.factorOfSafety!;
  expect(await alertsOf(site)).toMatchObject([
    { acknowledged: true, summary: expect.stringContaining(`is ${String(factor).slice(0, 5)}`) },
  ]);
  await log(site, round(hoursAgo(3), { P1: 740, P2: 747, river: 728 }));
  const [{ acknowledged, events }] = await alertsOf(site);
  expect([acknowledged, events.at(-1)]).toMatchObject([
    false,
    { kind: "worsened", text: expect.stringContaining("deepened") },
  ]);
});
