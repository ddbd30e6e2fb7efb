import { beforeEach, describe, expect, test } from "vitest";
import { HOUR } from "@/lib/common/time";
import { messageIn, toneOf } from "@/lib/monitoring/messages/message";
import { db, transaction } from "@/lib/platform/db/client";
import { acknowledgeAlert } from "@/lib/services/alerts/acknowledge";
import type { AlertUpdate } from "@/lib/services/alerts/transitions";
import { announce } from "@/lib/services/notifications/announce";
import { followUpAlerts } from "@/lib/services/notifications/follow-up";
import { addSilence } from "@/lib/services/notifications/silences";
import { deleteSite } from "@/lib/services/setup/delete";
import { saveSite } from "@/lib/services/setup/save";
import { getSite } from "@/lib/services/sites/document";
import { openSite } from "@/lib/services/sites/open";
import { ADMIN } from "../../support/services";
import {
  after,
  deliver,
  gaugedSite,
  head,
  HEAD_RULE,
  person,
  queued,
  useReceivers,
} from "./support";

const receivers = useReceivers();
let site: string;

beforeEach(async () => {
  site = await gaugedSite();
  await person("duty", "technician", [site]);
});

async function alarm() {
  await head(site, 9, 738);
  expect(await queued()).toEqual(["duty: ALARM"]);
  return db().alert.findFirstOrThrow({ where: { siteId: site } });
}

async function setRules(...rules: object[]) {
  await saveSite(ADMIN, site, { ...(await getSite(ADMIN, site)).document, rules });
}

function silence(hours = 1, changes = {}) {
  const until = new Date(Date.now() + hours * HOUR).toISOString();
  return addSilence(ADMIN, site, { reason: "Works.", until, ...changes });
}

async function lastMessage() {
  return messageIn(await db().delivery.findFirstOrThrow({ orderBy: { id: "desc" } }));
}

async function say(alertId: number, event: Pick<AlertUpdate, "kind" | "level" | "by">) {
  const news = { alertId, time: new Date(), text: "The thresholds were changed.", ...event };
  const opened = await openSite(ADMIN, site);
  await transaction((tx) => announce(tx, opened, [news], Date.now()));
  return (await lastMessage()).alerts[0];
}

describe("a withdrawn alert", () => {
  test.each([
    ["removed", [], "Water level at P1"],
    ["something else", [{ ...HEAD_RULE, watch: { instrument: "P2" } }], "Rule head"],
  ])("is told once, with who did what: %s", async (cause, rules, name) => {
    await alarm();
    await setRules(...rules);
    await Promise.all([1, 2].map(() => followUpAlerts(Date.now())));
    expect(await after(600)).toEqual(["duty: Withdrawn by The admin"]);
    const [alert] = (await lastMessage()).alerts;
    expect(alert).toMatchObject({ event: "withdrawn", active: false, action: null, trend: null });
    expect(alert.title).toBe(`Withdrawn by The admin – ${name}`);
    expect(alert.text).toMatch(new RegExp(`^The admin withdrew .*${cause}.*P1 reached 738`));
  });

  test("of a deleted site is sent through a silence, after what was waiting", async () => {
    await head(site, 9, 738);
    await person("outsider", "viewer", ["elsewhere"]);
    await silence();
    await deleteSite(ADMIN, site);
    await deliver();
    expect(receivers.mail.received.map(({ subject }) => subject)).toEqual([
      "East bank: ALARM – Water level at P1",
      "East bank: Withdrawn by The admin – Rule head",
    ]);
    const message = await lastMessage();
    expect(message.alerts).toMatchObject([
      { active: false, text: expect.stringContaining("The site was deleted.") },
    ]);
    expect(JSON.stringify(message)).not.toContain(`/sites/${site}`);
  });
});

describe("what happens during a silence", () => {
  test.each([
    ["Cleared", () => head(site, 8, 730)],
    ["Eased to warning", () => head(site, 8, 736)],
    ["Withdrawn by The admin", () => setRules()],
    ["ALARM still active", () => head(site, 8, 736).then(() => head(site, 7, 738))],
  ])("is told once at its end: %s", async (title, act) => {
    await alarm();
    await silence();
    await act();
    expect(await after(59)).toEqual([]);
    expect(await after(61)).toEqual([`duty: ${title}`]);
    expect(await after(62)).toEqual([]);
  });

  test("is not told of an alert that nobody had heard of", async () => {
    await silence();
    await head(site, 9, 738);
    await head(site, 8, 730);
    await head(site, 7, 738);
    await setRules();
    expect(await after(61)).toEqual([]);
  });

  test("does not read as all clear when the rule has raised another alert", async () => {
    await alarm();
    await silence();
    await head(site, 8, 730);
    await head(site, 7, 738);
    expect(await after(61)).toEqual(["duty: ALARM still active", "duty: Earlier alert ended"]);
    expect((await lastMessage()).kind).toBe("resumed");
  });
});

test("an edit that lowers or ends an alert does not read as a recovery", async () => {
  const { id } = await alarm();
  const lowered = await say(id, { kind: "eased", level: "warning", by: "Ann" });
  expect(lowered).toMatchObject({
    title: "Lowered to warning by an edit – Water level at P1",
    trend: null,
  });
  const ended = await say(id, { kind: "cleared", level: "alarm", by: "Ann" });
  expect(ended).toMatchObject({
    title: "Ended by an edit – Water level at P1",
    text: "The thresholds were changed. The edit was made by Ann.",
    by: "Ann",
    trend: null,
    action: null,
  });
  expect(toneOf(ended)).toBe("edited");
});

test("an acknowledged alarm that deepens is sent, and repeats and escalates afresh", async () => {
  const { id } = await alarm();
  await acknowledgeAlert(ADMIN, site, String(id), {});
  expect(await after(600)).toEqual([]);
  await db().alert.update({ where: { id }, data: { acknowledgedAt: null } });
  await say(id, { kind: "worsened", level: "alarm" });
  expect(await after(29)).toEqual(["duty: ALARM"]);
  expect(await after(31)).toEqual(["duty: ALARM not acknowledged"]);
  expect(await after(61)).toEqual(["duty: ALARM escalated"]);
});

test("a built-in rule's alert is told, as Unconfirmed where it is that, and can be silenced", async () => {
  const key = "slipwatch:unconfirmed:A";
  const definition = {
    id: key,
    name: "Section A",
    watch: { section: "A" },
    actions: { warning: "Read P1." },
  };
  const rule = await db().rule.create({
    data: { siteId: site, key, position: 0, builtIn: true, definition },
  });
  const opening = { level: "warning", time: new Date(), text: "It could be 1.03." } as const;
  const { id } = await db().alert.create({
    data: {
      ...{ siteId: site, ruleId: rule.id, active: true, openedAt: opening.time },
      ...{ level: "warning", worstLevel: "warning", summary: opening.text },
      events: { create: { kind: "opened", ...opening } },
    },
  });
  expect(await say(id, { kind: "opened", level: "warning" })).toMatchObject({
    rule: key,
    title: "Unconfirmed – Section A",
    action: "Read P1.",
    trend: null,
  });
  await queued();
  await silence(1, { rule: key });
  expect(await after(61)).toEqual(["duty: Unconfirmed still active"]);
});
