/** From a reading to its email and its webhook call, with the real worker and a local SMTP server. */
import { setTimeout as sleep } from "node:timers/promises";
import { ALL_TIME, SECOND } from "@/lib/common/time";
import { isPiezometer } from "@/lib/monitoring/instruments/instrument";
import { db } from "@/lib/platform/db/client";
import { COMMAND_LINE } from "@/lib/services/accounts/actor";
import { previewRule } from "@/lib/services/alerts/preview";
import { addWebhook } from "@/lib/services/notifications/webhooks";
import { addReadings } from "@/lib/services/readings/add";
import { loadSites } from "@/lib/services/sites/load";
import { markStale } from "@/lib/services/sites/requests";
import { startMailServer, startWebhook } from "@/tests/support/receivers";
import { printFigure } from "./support/figure";
import { buildFleet, LONG_RECORD, siteId } from "./support/fleet";
import { secondsUntil, whileRunning } from "./support/running";
import { withScratchDatabase } from "./support/scratch";

const SITES = 4;
const HOURS_OF_HISTORY = 1000;
const TRIALS = 10;
const LONGEST_WAIT = 30 * SECOND;

type Receivers = { received: unknown[] }[];

export async function run(): Promise<void> {
  const [mail, hook] = [await startMailServer(), await startWebhook()];
  Object.assign(process.env, mail.env);
  try {
    await withScratchDatabase(async () => {
      await buildFleet(SITES, LONG_RECORD.readings + SITES * 10 * HOURS_OF_HISTORY);
      await timePreview();
      await whileRunning("worker", () => timeAlerts([mail, hook], hook.url));
    });
  } finally {
    hook.stop();
    await mail.stop();
  }
}

async function timePreview(): Promise<void> {
  const watch = { instrument: LONG_RECORD.instrument, quantity: "head-rise" };
  const start = performance.now();
  await previewRule(COMMAND_LINE, LONG_RECORD.site, { id: "rise", watch, above: { warning: 0.1 } });
  printFigure(
    "A rule's preview, on 10 years of 15-minute readings",
    (performance.now() - start) / SECOND,
    "s",
  );
}

async function timeAlerts(receivers: Receivers, url: string): Promise<void> {
  await secondsUntil(async () => (await db().checkRequest.count()) === 0);
  const sites = [siteId(0)];
  const engineer = { name: "Duty engineer", email: "duty@example.org", role: "engineer" };
  await db().user.create({ data: { id: "duty", ...engineer, allSites: false, sites } });
  await addWebhook(COMMAND_LINE, { name: "Control room", url, sites });

  await timeTrials("Reading to email and webhook", receivers);
  const sections = (await loadSites({})).flatMap((site) => site.sections);
  await timeTrials("The same, while all history is repaired", receivers, async () => {
    await markStale(db(), sections, ALL_TIME);
  });
}

/** Each trial takes the factor of safety into alarm or out of it, which is one message. */
async function timeTrials(
  name: string,
  receivers: Receivers,
  before?: () => Promise<void>,
): Promise<void> {
  const seconds: number[] = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    await before?.();
    // The sweep must have found the stale history before the first trial.
    await sleep(before && trial === 0 ? 6 * SECOND : SECOND / 2);
    const counts = receivers.map(({ received }) => received.length);
    const start = performance.now();
    await addReadings(COMMAND_LINE, siteId(0), {
      readings: await roundAt(trial % 2 ? 733.5 : 740),
    });
    while (receivers.some(({ received }, i) => received.length === counts[i])) {
      if (performance.now() - start > LONGEST_WAIT) throw new Error("A message did not arrive.");
      await sleep(5);
    }
    seconds.push((performance.now() - start) / SECOND);
  }
  seconds.sort((a, b) => a - b);
  printFigure(`${name}: median`, seconds[TRIALS / 2], "s");
  printFigure(`${name}: slowest of ${TRIALS}`, seconds[TRIALS - 1], "s", { atMost: 2 });
}

/** The same total head, in feet, at every piezometer. */
async function roundAt(head: number): Promise<object[]> {
  const [site] = await loadSites({ id: siteId(0) });
  const time = new Date().toISOString();
  return [...site.instruments.values()]
    .filter(isPiezometer)
    .map(({ id }) => ({ instrument: id, time, value: head, unit: "ft-elevation" }));
}
