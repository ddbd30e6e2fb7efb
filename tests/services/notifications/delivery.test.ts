import { createHmac } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { DAY, MINUTE, SECOND } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { deliverDue } from "@/lib/services/notifications/deliver";
import { listDeliveries } from "@/lib/services/notifications/deliveries";
import { listRecipients } from "@/lib/services/notifications/list-recipients";
import { sendTest } from "@/lib/services/notifications/send-test";
import { getSubscription } from "@/lib/services/notifications/subscription";
import {
  addWebhook,
  changeWebhook,
  newWebhookSchema,
  removeWebhook,
} from "@/lib/services/notifications/webhooks";
import { getPulse } from "@/lib/services/reports/pulse";
import { recordSweep } from "@/lib/services/status/health";
import { hoursAgo, round } from "../../support/bank";
import { actor, ADMIN, log } from "../../support/services";
import { deliver, gaugedSite, HEAD_RULE, person, useReceivers } from "./support";

const receivers = useReceivers();

const PATIENTLY = { timeout: 20 * SECOND };
const head = (site: string, hours: number, P1: number) => log(site, round(hoursAgo(hours), { P1 }));
const newWebhook = () => addWebhook(ADMIN, { name: "Control room", url: receivers.hook.url });
const deliveries = async () => (await listDeliveries(ADMIN, undefined, {})).items;
const eventsReceived = () =>
  receivers.hook.received.map(({ body }) => JSON.parse(body).alerts[0].event);

async function alarm(changes = {}) {
  const site = await gaugedSite(changes);
  await head(site, 6, 730);
  await head(site, 5, 738);
  return site;
}

describe("a message", () => {
  test("by email says where, what, when, the trend and the action", async () => {
    await person("duty", "technician");
    const site = await alarm();
    await deliver();
    const [{ to, subject, text }] = receivers.mail.received;
    expect([to, subject]).toEqual(["duty@example.org", "East bank: ALARM – Water level at P1"]);
    expect(text).toMatch(
      /reached 738\.00\sft, above the alarm threshold of 737 ft\. The latest reading was at/,
    );
    expect(text).toMatch(/When: \d+ \w+ \d{4}, \d\d:\d\d \(America\/Winnipeg\)/);
    expect(text).toMatch(/Trend: .*rising from 730\.00/);
    expect(text).toContain("Action: Close the path.");
    expect(text).toContain(`/sites/${site}/instruments/P1`);
    expect(text).not.toMatch(/simulated/i);
  });

  test("says that it is simulated, and keeps users' text as text", async () => {
    await person("duty", "technician");
    const rules = [{ ...HEAD_RULE, actions: { alarm: "<img src=x> & run" } }];
    await alarm({ name: "<b>Rivière</b>\r\nBcc: other@example.org", simulated: true, rules });
    await deliver();
    const [{ subject, headers, text, html }, ...others] = receivers.mail.received;
    expect(others).toEqual([]);
    expect(subject).toMatch(/^\[Simulated\] <b>Rivière<\/b> Bcc: other@example.org: ALARM/);
    expect(headers).not.toMatch(/^Bcc/m);
    expect(html).not.toMatch(/<b>|<img/);
    for (const part of [text, html]) expect(part).toContain("data is simulated");
  });

  test("by webhook is signed, and goes once when two workers send at once", async () => {
    const { secret } = await newWebhook();
    const site = await alarm();
    await Promise.all([deliver(), deliver(), deliver()]);
    expect(receivers.hook.calls).toHaveLength(1);
    const [{ headers, body }] = receivers.hook.calls;
    const digest = createHmac("sha256", Buffer.from(secret.replace("whsec_", ""), "base64"))
      .update(`${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`)
      .digest("base64");
    expect(headers["webhook-signature"]).toBe(`v1,${digest}`);
    expect(JSON.parse(body)).toMatchObject({
      kind: "news",
      site: { id: site, simulated: false },
      alerts: [{ rule: "head", event: "opened", level: "alarm", active: true }],
    });
  });
});

describe("a channel that fails", () => {
  test("is retried with back-off, shows as a fault, and catches up in order", async () => {
    const { hook } = receivers;
    await newWebhook();
    const site = await alarm();
    hook.answer = 503;
    let now = Date.now() + MINUTE;
    for (const [i, pause] of [2, 4, 8].entries()) {
      await deliverDue(undefined, () => now);
      await deliverDue(undefined, () => now + pause * SECOND - 1);
      expect(hook.calls).toHaveLength(i + 1);
      now = (await deliveries())[0].nextAttemptAt!.getTime();
    }
    expect((await getPulse(ADMIN)).failingRecipients).toBe(1);
    expect(await getPulse(actor("engineer"))).not.toHaveProperty("failingRecipients");
    expect((await listRecipients(ADMIN)).recipients[0].fault?.error).toBe("HTTP 503 An answer");

    // A new message does not sit out the old one's pause.
    hook.answer = 200;
    await head(site, 4, 730);
    await deliver();
    expect(eventsReceived()).toEqual(["opened", "cleared"]);
    expect(new Set(hook.calls.map(({ headers }) => headers["webhook-id"])).size).toBe(2);
    expect((await getPulse(ADMIN)).failingRecipients).toBe(0);
    const [{ attempts }] = (await listDeliveries(actor("admin", [site]), site, {})).items;
    expect(attempts.map(({ succeeded }) => succeeded)).toEqual([false, false, false, true]);
    expect(attempts[0]).not.toHaveProperty("answer");
  });

  test("by saying nothing holds up no other, and a stop loses nothing", async () => {
    const { mail, hook } = receivers;
    for (const name of ["a", "b", "c", "d"]) await person(name, "technician");
    await newWebhook();
    const site = await alarm();
    mail.mode = "silent";
    const stopping = new AbortController();
    const working = deliverDue(stopping.signal);
    await head(site, 4, 730);
    await vi.waitFor(() => expect(eventsReceived()).toEqual(["opened", "cleared"]), PATIENTLY);
    await vi.waitFor(() => expect(mail.connections).toBe(3), PATIENTLY);
    stopping.abort();
    await working;

    mail.mode = "up";
    await deliver();
    expect([mail.received.length, hook.calls.length]).toEqual([8, 2]);
    expect((await deliveries()).find(({ channel }) => channel === "email")?.attempts).toMatchObject(
      [{ answer: "The worker stopped during this attempt." }, { succeeded: true }],
    );
  });

  test("by rejecting one message is soon given the next", async () => {
    await newWebhook();
    const site = await alarm();
    receivers.hook.answer = 400;
    for (const minutes of [0, 1, 2]) await deliver(minutes * MINUTE);
    receivers.hook.answer = 200;
    await head(site, 4, 730);
    await deliver();
    expect((await deliveries()).map(({ state }) => state)).toEqual(["failed", "delivered"]);
  });

  test("by redirecting is not followed, and is given up after four days", async () => {
    await newWebhook();
    await alarm();
    receivers.hook.answer = 307;
    await deliver(3 * DAY);
    expect(await deliveries()).toMatchObject([{ state: "pending" }]);
    await deliver(5 * DAY);
    expect(await deliveries()).toMatchObject([{ state: "failed", attemptCount: 2 }]);
    expect(receivers.hook.calls.map(({ path }) => path)).not.toContain("/moved");
  });
});

test("a waiting message is dropped if its recipient goes, or loses the site", async () => {
  await person("duty", "technician");
  const { id } = await newWebhook();
  await alarm();
  await db().user.update({ where: { id: "duty" }, data: { allSites: false } });
  await removeWebhook(ADMIN, String(id));
  await deliver();
  expect((await deliveries()).map(({ state }) => state)).toEqual(["dropped", "dropped"]);
  expect([receivers.mail.connections, receivers.hook.calls.length]).toEqual([0, 0]);
});

test("a test is tried once, and tells its sender the answer", async () => {
  const duty = await person("duty", "technician");
  const own = String((await getSubscription(duty)).recipient);
  const webhook = String((await newWebhook()).id);
  await expect(sendTest(duty, webhook)).rejects.toThrow("admin");
  expect((await sendTest(duty, own)).answer).toContain("No worker");

  await recordSweep();
  receivers.hook.answer = 404;
  const results = Promise.all([sendTest(duty, own), sendTest(ADMIN, webhook)]);
  await vi.waitFor(async () => expect(await deliveries()).toHaveLength(2), PATIENTLY);
  await deliver();
  expect(await results).toMatchObject([
    { delivered: true },
    { delivered: false, answer: "HTTP 404 An answer" },
  ]);
  expect(receivers.mail.received).toMatchObject([{ subject: "A test from Slipwatch" }]);
});

test("a webhook's address is for admins to set, is kept on a change, and is never shown", async () => {
  const input = { name: "Control room", url: receivers.hook.url };
  expect(() => addWebhook(actor("engineer"), input)).toThrow("admin");
  expect(() => addWebhook(actor("admin", ["one"]), input)).toThrow("limited");
  expect(newWebhookSchema.safeParse({ ...input, url: "http://[fe80::1]/" }).success).toBe(false);

  const { id, secret } = await newWebhook();
  await changeWebhook(ADMIN, String(id), { name: "Chat", format: "slack" });
  await alarm();
  await deliver();
  expect(JSON.parse(receivers.hook.received[0].body)).toHaveProperty("blocks");
  const shown = JSON.stringify([
    await listRecipients(ADMIN),
    await deliveries(),
    await db().auditEntry.findMany(),
  ]);
  expect(shown).toContain("webhook.change");
  for (const hidden of ["s3cret", secret]) expect(shown).not.toContain(hidden);
});
