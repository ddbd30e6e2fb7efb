import { expect, test } from "vitest";
import { MINUTE } from "@/lib/common/time";
import type { Message } from "@/lib/monitoring/messages/message";
import { db } from "@/lib/platform/db/client";
import { listDeliveries } from "@/lib/services/notifications/deliveries";
import { releaseHeldMessages } from "@/lib/services/notifications/upgrade";
import { addWebhook } from "@/lib/services/notifications/webhooks";
import { deleteSite } from "@/lib/services/setup/delete";
import { ADMIN, catchUp } from "../../support/services";
import { deliver, gaugedSite, head, person, queued, useReceivers } from "./support";

const receivers = useReceivers();

async function upgraded(...names: string[]) {
  const sites: string[] = [];
  for (const name of names) sites.push(await gaugedSite({ name, simulated: name === "Demo" }));
  await db().lastCheck.updateMany({ data: { upgraded: true } });
  return sites;
}

async function released(minutes = 0) {
  await Promise.all([1, 2].map(() => releaseHeldMessages(Date.now() + minutes * MINUTE)));
  return queued();
}

test("each person is told once, of their own sites, when every site has been checked", async () => {
  const [east, demo, quiet] = await upgraded("East", "Demo", "Quiet");
  await person("duty", "technician");
  await person("local", "technician", [east]);
  await head(east, 9, 736);
  await head(demo, 9, 738);
  expect(await released()).toEqual([]);
  expect((await listDeliveries(ADMIN, east, { state: "pending" })).items).toHaveLength(2);

  await catchUp(quiet);
  expect(await released()).toEqual([
    "duty: [Simulated] Demo: ALARM, East: Warning",
    "local: East: Warning",
  ]);
  expect(await released(10)).toEqual([]);
  await head(quiet, 8, 738);
  expect(await queued()).toEqual(["duty: ALARM"]);
});

test("the message says why it came, and names its site if it has only one", async () => {
  const [east, west] = await upgraded("East", "West");
  for (const sites of [null, [west]]) {
    await addWebhook(ADMIN, { name: "Hook", url: receivers.hook.url, sites });
  }
  await head(east, 9, 738);
  await head(west, 9, 736);
  await releaseHeldMessages(Date.now());
  await deliver();
  const notes = [expect.stringContaining("Slipwatch was upgraded")];
  const messages = receivers.hook.received
    .map(({ body }): Message => JSON.parse(body))
    .sort((a, b) => b.alerts.length - a.alerts.length);
  expect(messages).toMatchObject([
    {
      subject: "East: ALARM – Water level at P1, and 1 more",
      notes,
      site: null,
      alerts: [{ site: east }, { site: west }],
    },
    { subject: "West: Warning – Water level at P1", notes, site: { id: west } },
  ]);
});

test("a site that is never checked holds the rest for ten minutes, and the latest word goes", async () => {
  const [east] = await upgraded("East", "Stuck");
  await person("duty", "technician");
  await head(east, 9, 736);
  await head(east, 8, 738);
  expect(await released(9.5)).toEqual([]);
  expect(await released(10)).toEqual(["duty: East: ALARM"]);
});

test("nobody hears of a site that they lost while the message was held or waiting", async () => {
  const sites = await upgraded("East", "West", "North");
  await person("duty", "technician", sites);
  const keep = (count: number) => db().user.updateMany({ data: { sites: sites.slice(-count) } });
  for (const site of sites) await head(site, 9, 738);
  await keep(2);
  await releaseHeldMessages(Date.now());
  await keep(1);
  await deliver();
  expect(receivers.mail.received).toMatchObject([{ subject: "North: ALARM – Water level at P1" }]);
  expect(JSON.stringify(receivers.mail.received)).not.toMatch(/East|West/);
});

test("what is held for a site that is deleted still goes", async () => {
  const [east] = await upgraded("East", "Stuck");
  await person("duty", "technician");
  await head(east, 9, 738);
  await deleteSite(ADMIN, east);
  expect(await queued()).toEqual(["duty: ALARM", "duty: Withdrawn by The admin"]);
});
