import { expect, test } from "vitest";
import { STRANGER } from "@/lib/accounts/actor";
import { sendHeartbeat } from "@/lib/health/heartbeat";
import { getMetrics } from "@/lib/health/metrics";
import { HIGH_HEADS, hoursAgo, round } from "../support/bank";
import { useDatabase } from "../support/database";
import { startWebhook } from "../support/receivers";
import { actor, catchUp, log, newSite } from "../support/services";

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

test("the heartbeat calls its address, and a monitor that fails does no harm", async () => {
  const monitor = await startWebhook();
  process.env.SLIPWATCH_HEARTBEAT_URL = monitor.url;
  await sendHeartbeat();
  monitor.answer = 500;
  await sendHeartbeat();
  monitor.stop();
  expect(monitor.calls).toHaveLength(2);
});
