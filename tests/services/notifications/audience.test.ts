import { describe, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { STRANGER } from "@/lib/services/accounts/actor";
import { acknowledgeAlert } from "@/lib/services/alerts/acknowledge";
import { listAlerts } from "@/lib/services/alerts/list";
import { getEscalation, saveEscalation } from "@/lib/services/notifications/escalation";
import { followUpAlerts } from "@/lib/services/notifications/follow-up";
import { addSilence, endSilence, listSilences } from "@/lib/services/notifications/silences";
import { getSubscription, saveSubscription } from "@/lib/services/notifications/subscription";
import { hoursAgo, round } from "../../support/bank";
import { actor, ADMIN, log } from "../../support/services";
import { after, gaugedSite, head, HEAD_RULE, person, queued, useReceivers } from "./support";

useReceivers();

const alertOf = async (site: string) => (await listAlerts(ADMIN, site, {})).items[0];

describe("who is told", () => {
  test("people hear from their lowest level, and then until it clears", async () => {
    const site = await gaugedSite();
    await person("client", "viewer");
    await person("duty", "technician");
    await saveSubscription(await person("keen", "viewer"), { lowestLevel: "advisory" });
    await saveSubscription(await person("away", "engineer"), { lowestLevel: "off" });

    await head(site, 9, 734);
    expect(await queued()).toEqual(["keen: Advisory"]);
    await head(site, 8, 736);
    expect(await queued()).toEqual(["duty: Warning", "keen: Warning"]);
    await head(site, 7, 736.5);
    expect(await queued()).toEqual([]);
    await head(site, 6, 738);
    expect(await queued()).toEqual(["client: ALARM", "duty: ALARM", "keen: ALARM"]);
    await head(site, 5, 734);
    expect(await queued()).toContain("client: Eased to advisory");
    await head(site, 4, 730);
    expect(await queued()).toEqual(["client: Cleared", "duty: Cleared", "keen: Cleared"]);
    expect((await alertOf(site)).summary).toContain("above the alarm threshold");
  });

  test("nobody hears of a site that they did not choose, or only see as the public", async () => {
    const [site, other] = [await gaugedSite({ public: true }), await gaugedSite()];
    const outsider = await person("outsider", "admin", [other]);
    const choice = { lowestLevel: "advisory", sites: [site] };
    await expect(saveSubscription(outsider, choice)).rejects.toThrow("sites[0]: there is no site");
    await saveSubscription(await person("choosy", "viewer"), { ...choice, sites: [other] });
    await person("member", "viewer", [site]);
    await head(site, 2, 738);
    expect(await queued()).toEqual(["member: ALARM"]);
    expect(await after(61)).toEqual(["member: ALARM escalated"]);
    await expect(getEscalation(STRANGER, site)).rejects.toThrow("Sign in");
    await expect(getSubscription(ADMIN)).rejects.toThrow("token");
  });

  test("alerts that open together are one message, the worst first", async () => {
    const second = { ...HEAD_RULE, id: "second", watch: { instrument: "P2" } };
    const site = await gaugedSite({ rules: [HEAD_RULE, second] });
    await person("client", "viewer");
    await person("duty", "technician");
    await log(site, round(hoursAgo(2), { P1: 736, P2: 738 }));
    expect(await queued()).toEqual(["client: ALARM", "duty: ALARM, Warning"]);
  });

  test("a breach that came and went is told once, and does not repeat", async () => {
    const site = await gaugedSite();
    await person("duty", "technician");
    await log(site, round(hoursAgo(3), { P1: 738 }), round(hoursAgo(2), { P1: 730 }));
    expect(await queued()).toEqual(["duty: Past alarm"]);
    expect(await after(120)).toEqual([]);
  });

  test("with no mail server, no email is kept for later, and the site shows the gap", async () => {
    delete process.env.SLIPWATCH_SMTP_URL;
    const site = await gaugedSite();
    await person("duty", "technician");
    await head(site, 2, 738);
    expect(await queued()).toEqual([]);
    expect((await getEscalation(ADMIN, site)).told).toEqual([]);
  });
});

describe("an unacknowledged alarm", () => {
  async function alarmed() {
    const site = await gaugedSite();
    await person("duty", "technician");
    await saveSubscription(await person("chief", "engineer"), { lowestLevel: "off" });
    await head(site, 5, 738);
    expect(await queued()).toEqual(["duty: ALARM"]);
    return site;
  }

  test("repeats, escalates once, and stops when it is acknowledged", async () => {
    const site = await alarmed();
    expect(await after(29)).toEqual([]);
    expect(await after(31)).toEqual(["duty: ALARM not acknowledged"]);
    expect(await after(59)).toEqual([]);
    await Promise.all([1, 2].map(() => followUpAlerts(Date.now() + 61 * MINUTE)));
    expect(await queued()).toEqual(["chief: ALARM escalated", "duty: ALARM escalated"]);
    expect(await after(92)).toEqual([
      "chief: ALARM not acknowledged",
      "duty: ALARM not acknowledged",
    ]);

    const { id, events } = await alertOf(site);
    expect(events.map(({ kind }) => kind)).toEqual(["opened", "escalated"]);
    await acknowledgeAlert(ADMIN, site, String(id), {});
    expect(await after(600)).toEqual([]);
    await head(site, 4, 730);
    expect(await queued()).toEqual(["chief: Cleared", "duty: Cleared"]);
  });

  test("escalates to the people whom the site names, in its own time", async () => {
    const site = await alarmed();
    await saveSubscription(await person("owner", "viewer"), { lowestLevel: "off" });
    await person("outsider", "viewer", ["elsewhere"]);
    const timing = { repeatMinutes: 60, escalateAfterMinutes: 5 };
    await expect(saveEscalation(ADMIN, site, { ...timing, people: ["outsider"] })).rejects.toThrow(
      "people[0]",
    );
    await saveEscalation(actor("engineer"), site, { ...timing, people: ["owner"] });
    expect(await after(6)).toEqual(["duty: ALARM escalated", "owner: ALARM escalated"]);
    expect((await getEscalation(ADMIN, site)).told).toMatchObject([
      { name: "duty", from: "warning" },
      { name: "owner", from: "escalation" },
    ]);
  });

  test("does not pile up reminders behind a channel that is down", async () => {
    await alarmed();
    for (const minutes of [31, 62, 93, 124]) await followUpAlerts(Date.now() + minutes * MINUTE);
    expect((await queued()).filter((line) => line === "duty: ALARM not acknowledged")).toHaveLength(
      1,
    );
  });

  test("is told even after its warning was acknowledged", async () => {
    const site = await gaugedSite();
    await person("duty", "technician");
    await head(site, 5, 736);
    expect(await after(600)).toEqual(["duty: Warning"]);
    await acknowledgeAlert(ADMIN, site, String((await alertOf(site)).id), {});
    await head(site, 4, 738);
    expect(await queued()).toEqual(["duty: ALARM"]);
    expect(await after(31)).toEqual(["duty: ALARM not acknowledged"]);
  });
});

describe("a silence", () => {
  const silence = (site: string, changes = {}) =>
    addSilence(actor("engineer"), site, {
      reason: "Flushing the lines.",
      until: new Date(Date.now() + 2 * HOUR).toISOString(),
      ...changes,
    });

  test("holds an alarm back, sends it at its end, and only then starts its clock", async () => {
    const site = await gaugedSite();
    await person("duty", "technician");
    await silence(site);
    await head(site, 5, 738);
    expect(await alertOf(site)).toMatchObject({ active: true, silencedUntil: expect.any(Date) });
    expect(await after(119)).toEqual([]);
    expect(await after(121)).toEqual(["duty: ALARM still active"]);
    expect(await after(122)).toEqual([]);
    expect(await after(152)).toEqual(["duty: ALARM not acknowledged"]);
  });

  test("covers only its rule and its levels", async () => {
    const second = { ...HEAD_RULE, id: "second", watch: { instrument: "P2" } };
    const site = await gaugedSite({ rules: [HEAD_RULE, second] });
    await person("duty", "technician");
    await silence(site, { rule: "head", upTo: "warning" });
    await log(site, round(hoursAgo(5), { P1: 736, P2: 736 }));
    expect(await queued()).toEqual(["duty: Warning"]);
    await log(site, round(hoursAgo(4), { P1: 738 }));
    expect(await queued()).toEqual(["duty: ALARM"]);
  });

  test("that is ended early sends what was active before it too, and is audited", async () => {
    const site = await gaugedSite();
    await person("duty", "technician");
    await head(site, 5, 736);
    await queued();
    await endSilence(ADMIN, site, String((await silence(site)).id));
    expect(await after(0)).toEqual(["duty: Warning still active"]);
    expect((await listSilences(ADMIN, site, { active: "true" })).items).toEqual([]);
    const where = { siteId: site, action: { startsWith: "silence" } };
    expect(await db().auditEntry.count({ where })).toBe(2);
  });

  test.each([
    ["reason", { reason: " " }],
    ["until", { until: undefined }],
    ["until", { until: hoursAgo(1) }],
    ["until", { until: new Date(Date.now() + 91 * DAY).toISOString() }],
    ["rule", { rule: "other" }],
  ])("is refused for its %s: %j", async (field, changes) => {
    await expect(silence(await gaugedSite(), changes)).rejects.toMatchObject({
      fields: [{ field }],
    });
  });
});
