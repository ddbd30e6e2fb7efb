import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { BANK, hoursAgo, round, WINTER } from "../support/bank";
import { useBrowser } from "../support/browser";
import { emptyServer, type TestServer } from "../support/server";
import { api, expectUsable, signIn, visit } from "../support/web";

const browser = useBrowser();
const PATIENTLY = { timeout: 45_000 };
let server: TestServer;
let call: ReturnType<typeof api>;
let page: Page;

beforeAll(async () => {
  server = await emptyServer();
  call = api(server);
  page = await browser.openPage(server.url);
  page.setDefaultTimeout(PATIENTLY.timeout);
  await signIn(page, server, "engineer");
});

const rows = (text: string | RegExp) => page.getByRole("row").filter({ hasText: text });

/** Eight daily rounds, in the last three of which P1 has lost nearly all its pressure. */
async function openLeak(site: string) {
  await call("PUT", `/sites/${site}`, BANK);
  const readings = [7, 6, 5, 4, 3, 2, 1, 0].flatMap((days) => {
    const noise = days / 100;
    const P1 = (days < 3 ? 715 : WINTER.P1) + noise;
    return round(hoursAgo(24 * days + 1), { P1, P2: 732.4 + noise, river: 726.5 + noise });
  });
  await call("POST", `/sites/${site}/readings`, { readings });
  const standing = async () => (await call("GET", `/sites/${site}/status`)).instruments[0].standing;
  await expect.poll(standing, PATIENTLY).toBe("doubtful");
  await visit(page, `/sites/${site}/instruments/P1`);
  await page.getByText("P1 has fallen further than its record").first().waitFor();
  expect(await rows("Doubtful").count()).toBe(3);
  return standing;
}

async function confirm(verb: string, reason: string) {
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Reason").fill(reason);
  await dialog.getByRole("button", { name: verb, exact: true }).click();
  await dialog.waitFor({ state: "hidden" });
}

test("a leak's readings are excluded at once, and restored at once", async () => {
  const standing = await openLeak("leak");
  await expectUsable(page);
  await page.getByRole("button", { name: "Exclude", exact: true }).click();
  await confirm("Exclude", "The tubing is split");
  const excluded = rows(/Excluded on .* by Duty engineer: The tubing is split/);
  await expect.poll(() => excluded.count(), PATIENTLY).toBe(3);
  await expect.poll(standing, PATIENTLY).not.toBe("doubtful");

  await excluded.first().getByRole("button").click();
  expect(await page.getByLabel("Accept it as right").count()).toBe(0);
  await page.getByLabel("Go back to what was entered").check();
  await page.getByLabel("And every reading back to").fill(hoursAgo(60).slice(0, 16));
  await confirm("Restore", "It was another tip's");
  await expect.poll(() => rows("Restored on").count(), PATIENTLY).toBe(3);
});

test("a doubtful reading is accepted, and so is a corrected river far from its bank", async () => {
  const standing = await openLeak("drained");
  await page.getByRole("button", { name: "Accept", exact: true }).click();
  await confirm("Accept", "A drain was drilled");
  await rows(/Accepted on .* by Duty engineer: A drain was drilled/).waitFor();
  await expect.poll(standing, PATIENTLY).toBe("current");

  const reading = { instrument: "river", time: hoursAgo(0.5), value: 7, unit: "ft" };
  await call("POST", "/sites/drained/readings", { readings: [reading] });
  const correction = { ...reading, action: "correct", value: 70, reason: "Misread" };
  await call("POST", "/sites/drained/readings/amendments", correction);
  await visit(page, "/sites/drained/instruments/river");
  await rows("Corrected to 70").getByRole("button").click();
  await page.getByLabel("Accept it as right").check();
  await confirm("Accept", "Surveyed");
  await rows("70.00").getByRole("button").click();
  expect(await page.getByLabel("Corrected value").inputValue()).toBe("70");
  const exported = await page.request.get("/api/v1/sites/drained/export/readings?format=csv");
  expect(await exported.text()).toMatch(/,70,ft,"?Misread; accepted: Surveyed/);
});
