import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BANK, gaugePressure, HIGH_HEADS, hoursAgo, round, WINTER } from "../support/bank";
import { useBrowser } from "../support/browser";
import { startCli } from "../support/cli";
import { startMailServer, startWebhook } from "../support/receivers";
import { startServer, type TestServer } from "../support/server";
import { api, expectUsable, signIn, visit } from "../support/web";

const browser = useBrowser();
const [mail, hook, monitor] = [await startMailServer(), await startWebhook(), await startWebhook()];
let server: TestServer;
let worker: ReturnType<typeof startCli>;
let page: Page;
let email: string;

const call = (...request: Parameters<ReturnType<typeof api>>) => api(server)(...request);
const soon = <T>(look: () => T) => expect.poll(look, { timeout: 40_000 });

function startWorker() {
  worker = startCli(["worker"], {
    ...mail.env,
    DATABASE_URL: server.databaseUrl,
    SLIPWATCH_PUBLIC_URL: server.url,
    SLIPWATCH_HEARTBEAT_URL: monitor.url,
    SLIPWATCH_LOG_LEVEL: "info",
  });
}

beforeAll(async () => {
  server = await startServer(mail.env, ["--no-worker"]);
  startWorker();
  page = await browser.openPage(server.url);
  ({ email } = await signIn(page, server, "admin"));
  await call("POST", "/webhooks", { name: "Control room", url: hook.url });
});

afterAll(async () => {
  await Promise.all([worker?.stop(), server?.stop()]);
  await Promise.all([mail.stop(), hook.stop(), monitor.stop()]);
});

async function bankInWinter(site: string, changes = {}) {
  await call("PUT", `/sites/${site}`, { ...BANK, name: `The ${site} bank`, ...changes });
  await call("POST", `/sites/${site}/readings`, { readings: round(hoursAgo(200), WINTER) });
}

const press = (name: string) => page.getByRole("button", { name, exact: true }).click();

describe("from end to end", () => {
  test("a typed reading is emailed and posted, and acknowledged by way of the link", async () => {
    await bankInWinter("east");
    await visit(page, "/sites/east/round");
    for (const id of ["P1", "P2"] as const) {
      const box = page.getByRole("textbox", { name: new RegExp(`^${id} `) });
      await box.fill(gaugePressure(HIGH_HEADS[id]).toFixed(2));
    }
    await page.getByRole("button", { name: "Save readings" }).click();
    const [anyway, saved] = [page.getByText("Save anyway"), page.getByText("on the server")];
    await anyway.or(saved).waitFor();
    if (await anyway.isVisible()) await anyway.click();

    await soon(() => [mail.received.length, hook.received.length]).toEqual([1, 1]);
    const [{ to, subject, text }] = mail.received;
    expect([to, subject]).toEqual([email, "The east bank: ALARM – Factor of safety of section A"]);
    expect(text).toMatch(/reached 1\.07\d, below the alarm threshold of 1\.1\./);
    const [posted] = JSON.parse(hook.received[0].body).alerts;
    expect(posted).toMatchObject({ rule: "safety", level: "alarm" });
    await soon(async () => (await page.request.get(posted.evidenceUrl)).text()).toContain("1.07");
    expect(worker.output()).toMatch(/"site":"east","alert":\d+,"event":"opened"/);
    expect(monitor.calls).not.toEqual([]);

    await visit(page, /Acknowledge in Slipwatch: (\S+)/.exec(text)![1]);
    await expectUsable(page);
    await press("Acknowledge");
    await page.getByRole("textbox", { name: "Note" }).fill("Path <b>closed</b>.");
    await page.getByRole("dialog").getByRole("button", { name: "Acknowledge" }).click();
    await page.getByText("“Path <b>closed</b>.”").waitFor();
    expect((await call("GET", "/sites/east/alerts")).alerts).toMatchObject([
      { active: true, acknowledged: true, acknowledgedBy: "Duty admin" },
    ]);
  });

  test("with both channels down and the worker killed midway, it still arrives", async () => {
    await bankInWinter("west");
    Object.assign(mail, { mode: "down", received: [] });
    Object.assign(hook, { answer: "silent", calls: [], received: [] });
    await call("POST", "/sites/west/readings", { readings: round(hoursAgo(0), HIGH_HEADS) });
    await soon(() => worker.output()).toContain("could not be delivered");
    await soon(() => hook.calls.length).toBeGreaterThan(0);
    await worker.kill();

    mail.mode = "up";
    hook.answer = 200;
    startWorker();
    const log = async () => (await call("GET", "/sites/west/deliveries")).deliveries;
    await soon(log).toMatchObject([{ state: "delivered" }, { state: "delivered" }]);
    expect(mail.received).toMatchObject([{ subject: expect.stringContaining("west bank: ALARM") }]);
    expect(hook.received).toHaveLength(1);
    expect(hook.received[0].headers["webhook-id"]).toBe(hook.calls[0].headers["webhook-id"]);

    await visit(page, "/admin/delivery");
    expect(await page.getByText("The worker stopped during this attempt.").count()).toBeGreaterThan(
      0,
    );
    await expectUsable(page);
  });
});

test("an engineer sees when a rule would have fired, and then saves it", async () => {
  await bankInWinter("north", { rules: [] });
  const readings = [round(hoursAgo(150), HIGH_HEADS), round(hoursAgo(100), WINTER)].flat();
  await call("POST", "/sites/north/readings", { readings });
  await visit(page, "/sites/north/setup/rules");
  await press("New rule");

  await page.getByRole("combobox", { name: "Watch" }).selectOption({ label: "Water level" });
  await page.getByRole("button", { name: "Save the rule" }).click();
  await page.getByText("Give at least one threshold.").first().waitFor();
  await page.getByLabel("Warning above").fill("740");
  await page.getByText("It would never have fired").waitFor();
  await page.getByLabel("Warning above").fill("737,5");
  await page.getByText("It would have fired once").waitFor();
  await page.getByRole("cell", { name: "738.00 ft" }).waitFor();
  await expectUsable(page);
  expect((await call("GET", "/sites/north")).rules).toEqual([]);

  await page.getByLabel("Action at warning").fill("Read it again.");
  await page.getByRole("button", { name: "Save the rule" }).click();
  await page.getByRole("button", { name: "Edit Water level at P1" }).waitFor();
  expect((await call("GET", "/sites/north")).rules).toEqual([
    {
      id: "P1-head",
      watch: { instrument: "P1", quantity: "head" },
      above: { warning: 737.5 },
      actions: { warning: "Read it again." },
    },
  ]);
});
