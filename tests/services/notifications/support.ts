import { afterAll, beforeAll, beforeEach } from "vitest";
import type { Role } from "@/lib/common/roles";
import { MINUTE } from "@/lib/common/time";
import type { Message } from "@/lib/monitoring/messages/message";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { deliverDue } from "@/lib/services/notifications/deliver";
import { followUpAlerts } from "@/lib/services/notifications/follow-up";
import { hoursAgo, round } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { startMailServer, startWebhook } from "../../support/receivers";
import { log, newSite } from "../../support/services";

/** Gives each test an empty installation, with a mail server and a webhook that are up. */
export function useReceivers() {
  const receivers = {} as {
    mail: Awaited<ReturnType<typeof startMailServer>>;
    hook: Awaited<ReturnType<typeof startWebhook>>;
  };
  useDatabase();
  beforeAll(async () => {
    receivers.mail = await startMailServer();
    receivers.hook = await startWebhook();
  });
  beforeEach(async () => {
    Object.assign(process.env, receivers.mail.env);
    Object.assign(receivers.mail, { mode: "up", received: [], connections: 0 });
    Object.assign(receivers.hook, { answer: 200, calls: [], received: [] });
    await db().$executeRaw`
      WITH sites AS (DELETE FROM "Site"), users AS (DELETE FROM "User") DELETE FROM "Delivery"`;
    await db().recipient.deleteMany();
  });
  afterAll(async () => {
    receivers.hook.stop();
    await receivers.mail.stop();
  });
  return receivers;
}

export async function person(name: string, role: Role, sites: string[] | null = null) {
  const email = `${name}@example.org`;
  const access = { role, allSites: !sites, sites: sites ?? [] };
  await db().user.create({ data: { id: name, name, email, ...access } });
  return { name, role, sites, userId: name } satisfies Actor;
}

export const HEAD_RULE = {
  id: "head",
  watch: { instrument: "P1" },
  above: { advisory: 733, warning: 735, alarm: 737 },
  actions: { alarm: "Close the path." },
};

/** It has no section, so a check needs no analysis. */
export function gaugedSite(changes: object = {}) {
  const instruments = ["P1", "P2"].map((id) => ({
    id,
    kind: "pneumatic",
    station: 0,
    tipElevation: 714,
  }));
  return newSite({ instruments, sections: [], rules: [HEAD_RULE], ...changes });
}

/** Empties the outbox, as a worker would so many milliseconds from now. */
export function deliver(later = 0) {
  const now = Date.now() + later;
  return deliverDue(undefined, () => now);
}

/** What has been queued since the last call, as "recipient: title, title", sorted. */
export async function queued() {
  const rows = await db().delivery.findMany({ where: { state: "pending" } });
  await db().delivery.updateMany({ where: { state: "pending" }, data: { state: "delivered" } });
  const titles = ({ alerts }: Message) =>
    alerts.map(({ title }) => title.split(" – ")[0]).join(", ");
  return rows
    .map((row) => `${row.recipientName}: ${titles(row.message as unknown as Message)}`)
    .sort();
}

/** Logs a head at P1, which its neighbour bears out, so many hours ago, and checks the site. */
export function head(site: string, hours: number, P1: number) {
  return log(site, round(hoursAgo(hours), { P1, P2: P1 }));
}

/** What the follow-up queues so many minutes from now, with all that was queued before. */
export async function after(minutes: number) {
  await followUpAlerts(Date.now() + minutes * MINUTE);
  return queued();
}
