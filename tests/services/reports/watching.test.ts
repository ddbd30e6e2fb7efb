import { expect, test } from "vitest";
import { sendHeartbeat } from "@/lib/entry/worker/heartbeat";
import { BACKGROUND_TASKS } from "@/lib/entry/worker/tasks";
import { db } from "@/lib/platform/db/client";
import { type Actor, STRANGER } from "@/lib/services/accounts/actor";
import { type Engine, outcomeOf } from "@/lib/services/assessments/engine";
import { checkSite } from "@/lib/services/checks/check";
import { addReadings } from "@/lib/services/readings/add";
import { getMetrics } from "@/lib/services/reports/metrics";
import { getPulse } from "@/lib/services/reports/pulse";
import { getStatus } from "@/lib/services/status/status";
import { HIGH_HEADS, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { startWebhook } from "../../support/receivers";
import { actor, ADMIN, catchUp, check, log, newSite } from "../../support/services";

useDatabase();

test("metrics need access to every site, and never show an unknown factor as a number", async () => {
  const [failing, unread] = [await newSite(), await newSite()];
  await log(failing, round(hoursAgo(1), HIGH_HEADS));
  await catchUp(unread);
  await expect(getMetrics(STRANGER)).rejects.toThrow("token");
  await expect(getMetrics(actor("admin", [failing]))).rejects.toThrow("limited");

  const { text } = await getMetrics(actor("viewer"));
  expect(text).toContain("slipwatch_worker_up 0");
  expect(text).toContain(
    `slipwatch_alerts_active{site="${failing}",simulated="false",level="alarm"} 1`,
  );
  expect(text).toMatch(new RegExp(`factor_of_safety{site="${failing}".*} 1\\.07`));
  expect(text).toMatch(new RegExp(`factor_of_safety{site="${unread}".*} nan`, "i"));
});

test("a check that keeps failing is a fault, with its cause for admins, until one passes", async () => {
  const site = await newSite();
  await log(site, round(hoursAgo(1), WINTER));
  const fail = () =>
    expect(
      checkSite(site, () => Promise.reject(new Error("No threads.")), Date.now()),
    ).rejects.toThrow("No threads.");
  const seenBy = async (who: Actor) => (await getPulse(who)).failingChecks;
  await fail();
  await fail();
  expect(await seenBy(ADMIN)).toEqual([]);

  await fail();
  expect(await seenBy(ADMIN)).toMatchObject([{ site, error: "No threads." }]);
  expect(await seenBy(actor("admin", [site]))).toEqual([
    { site, name: "East bank", since: expect.any(Number) },
  ]);
  expect(await seenBy(STRANGER)).toEqual([]);
  expect((await getStatus(ADMIN, site)).status).toBe("unknown");
  expect((await getMetrics(ADMIN)).text).toContain("slipwatch_failing_checks 1");

  await catchUp(site);
  expect(await seenBy(ADMIN)).toEqual([]);
  expect((await getStatus(ADMIN, site)).status).toBe("normal");
});

test("a repair that keeps failing is a fault too, but not one that a stopping worker cuts short", async () => {
  const site = await newSite();
  await addReadings(ADMIN, site, { readings: round(hoursAgo(1), WINTER) });
  await check(site);
  const { id } = await db().section.findFirstOrThrow({ where: { siteId: site } });
  const repair = (engine: Engine, stopping = new AbortController().signal) =>
    BACKGROUND_TASKS.repair(String(id), engine, stopping);
  const fail = (stopping?: AbortSignal) =>
    expect(repair(() => Promise.reject(new Error("No threads.")), stopping)).rejects.toThrow();
  const seenBy = async (who: Actor) => (await getPulse(who)).failingRepairs;
  await fail();
  await fail();
  await fail(AbortSignal.abort());
  expect(await seenBy(ADMIN)).toEqual([]);

  await fail();
  expect(await seenBy(ADMIN)).toMatchObject([{ site, error: "No threads." }]);
  expect(await seenBy(actor("viewer"))).toEqual([
    { site, name: "East bank", since: expect.any(Number) },
  ]);
  expect(await seenBy(STRANGER)).toEqual([]);
  expect((await getMetrics(ADMIN)).text).toContain("slipwatch_failing_repairs 1");

  await repair(async (models) => models.map(outcomeOf));
  expect(await seenBy(ADMIN)).toEqual([]);
});

test("the heartbeat calls its address, and a monitor that fails does no harm", async () => {
  const monitor = await startWebhook();
  process.env.SLIPWATCH_HEARTBEAT_URL = monitor.url;
  await sendHeartbeat();
  monitor.answer = 500;
  await sendHeartbeat();
  monitor.stop();
  expect(monitor.calls).toHaveLength(2);
});
