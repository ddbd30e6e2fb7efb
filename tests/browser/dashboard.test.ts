import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import { beforeAll, expect, test, vi } from "vitest";
import { BANK, gaugePressure, HIGH_HEADS, hoursAgo, round, SECTION, WINTER } from "../support/bank";
import { useBrowser } from "../support/browser";
import { emptyServer, type TestServer } from "../support/server";
import { api, expectUsable, signIn, visit } from "../support/web";

const SITE = "/sites/west-bank";
const FLOOD = { ...WINTER, river: 744 };
const CASING = { id: "SI1", kind: "slope-indicator", section: "A", station: 84 };
const SEARCH = {
  id: "circle",
  name: "First-time slide",
  surface: { search: "circle" },
  method: "bishop",
};
const day = (ago: number) => hoursAgo(24 * ago);

/** Between depths of 30 and 32 ft, the casing has sheared by `inches`. A bias of 10 is 0.012 in. */
function survey(ago: number, inches: number, bias = 0) {
  const rows = Array.from({ length: 20 }, (_, i) => {
    const a0 = 100 + bias + (i === 15 ? (inches / 24) * 20_000 : 0);
    return { depth: 2 * (i + 1), a0, a180: -a0 };
  });
  return {
    instrument: "SI1",
    time: day(ago),
    probeConstant: 20_000,
    depthUnit: "ft",
    interval: 2,
    rows,
  };
}

const browser = useBrowser();
let server: TestServer;
let call: ReturnType<typeof api>;
let page: Page;

const textOf = (locator: Locator) => expect.poll(() => locator.innerText(), { timeout: 30_000 });
const present = () => page.getByRole("group", { name: "Present factor of safety" });
const mechanisms = () => page.getByRole("list", { name: "Mechanisms" });
const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true }).first();

/** Charts are drawn last of all. */
async function open(path: string) {
  await visit(page, SITE + path);
  await page.locator(".recharts-line-curve").first().waitFor({ state: "attached" });
}

async function submit(verb: string) {
  await page.getByRole("dialog").getByRole("button", { name: verb, exact: true }).click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
}

beforeAll(async () => {
  server = await emptyServer();
  call = api(server);
  await call("PUT", SITE, {
    ...BANK,
    name: "West bank",
    public: true,
    simulated: true,
    instruments: [...BANK.instruments, CASING],
    sections: [{ ...SECTION, mechanisms: [...SECTION.mechanisms, SEARCH] }],
  });
  const rounds = [round(day(40), FLOOD), round(day(10), WINTER), round(day(1), WINTER)];
  await call("POST", `${SITE}/readings`, { readings: rounds.flat() });
  await call("POST", `${SITE}/surveys`, {
    surveys: [survey(39, 0), survey(20, 1), survey(2, 3, 50)],
  });
  const history = async () => (await call("GET", `${SITE}/assessments`)).assessments;
  await vi.waitFor(async () => expect(await history()).toHaveLength(3), {
    timeout: 60_000,
    interval: 300,
  });
  page = await browser.openPage(server.url, { viewport: { width: 1440, height: 900 } });
  await signIn(page, server, "engineer");
});

test("the keyboard moves the section through a flood, and leaves the lines and the headline alone", async () => {
  // Left unanswered, the pulse brings no refresh, which would redraw the lines.
  await page.route("**/api/v1/pulse", () => {});
  await open("");
  await textOf(present()).toMatch(/1\.23\d\s+Warning/);
  // The factor is Normal, but the casing leans down to its foot.
  await textOf(mechanisms()).toMatch(/1\.23\d\s+Normal/);
  await textOf(page.getByLabel("Now", { exact: true })).toMatch(
    /SI1 leans[^]*No change since[^]*Inspect the bank/,
  );
  await expectUsable(page);
  await page.waitForFunction(() => document.querySelector(".recharts-surface")!.clientWidth > 400);
  const changes = await page.evaluateHandle(() => {
    const seen: MutationRecord[] = [];
    const observer = new MutationObserver((records) => seen.push(...records));
    observer.observe(document.querySelector(".recharts-wrapper")!, {
      subtree: true,
      childList: true,
      attributes: true,
    });
    return seen;
  });
  await page.getByRole("slider", { name: "Time cursor" }).press("Home");
  await textOf(page.getByLabel("Cross-section")).toMatch(/River\s744\.0/);
  await textOf(mechanisms()).not.toMatch(/1\.23\d/);
  expect(await changes.evaluate((seen) => seen.length)).toBe(0);
  expect(await present().innerText()).toMatch(/1\.23\d/);
  await page.keyboard.press("Escape");
  await textOf(mechanisms()).toMatch(/1\.23\d/);
});

test("a chart downloads with its units, offsets and origin, and zooms into the address", async () => {
  const save = async (kind: string) => {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      button(`${kind}: download Total head and river`).click(),
    ]);
    return readFile(await file.path());
  };
  expect(String(await save("CSV"))).toMatch(/-0[56]:00,river,744,ft,,simulated/);
  expect(String((await save("PNG")).subarray(1, 4))).toBe("PNG");

  const chart = page.getByRole("img", { name: /^Factor of safety/ });
  await chart.dragTo(chart, {
    sourcePosition: { x: 200, y: 60 },
    targetPosition: { x: 400, y: 60 },
  });
  await page.waitForURL(/from=.*to=/);
  const { from, to } = Object.fromEntries(new URL(page.url()).searchParams);
  expect(Date.parse(from)).toBeGreaterThan(Date.parse(day(35)));
  expect(Date.parse(to)).toBeLessThan(Date.parse(day(5)));
});

test("high heads raise an alarm with no reload, and a note that is being typed is kept", async () => {
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await open("");
  await button("Add a note").click();
  await page.getByRole("textbox", { name: "Note" }).fill("Crack <b>widened</b> at the scarp");
  await call("POST", `${SITE}/readings`, { readings: round(new Date().toISOString(), HIGH_HEADS) });
  await textOf(page.locator("[aria-label='Present factor of safety']")).toMatch(/1\.07\d\s+Alarm/);
  await submit("Add");
  await page.getByText("Crack <b>widened</b> at the scarp").waitFor();
  await textOf(page.getByLabel("Open alerts")).toContain("Alarm");
});

test("the report and the overview show the alarm, and only members see the note", async () => {
  await open("/report");
  const report = await page.getByRole("article").innerText();
  expect(report).toMatch(/Lowest in the period\s+1\.07\d\s+Alarm/);
  for (const words of [
    "are simulated",
    "Crack <b>",
    "P1 gave nothing usable",
    "residual c′ 0 psf, φ′ 11°",
  ]) {
    expect(report).toContain(words);
  }
  await expectUsable(page);

  const stranger = await browser.openPage(server.url, { colorScheme: "dark" });
  await stranger.goto("/");
  await textOf(stranger.getByRole("listitem").filter({ hasText: "West bank" })).toMatch(
    /Alarm[^]*1\.07\d/,
  );
  await expectUsable(stranger);
  expect(await (await stranger.request.get(SITE)).text()).not.toContain("widened");
  await stranger.close();
});

test("an assessment shows its readings, the methods, its search and its model", async () => {
  await open("/sections/A/assessment");
  await textOf(page.getByRole("region", { name: "Readings used" })).toMatch(/P1\s+738\.00/);
  await textOf(page.getByRole("row", { name: /^Spencer/ })).toMatch(/1\.07\d/);
  await expectUsable(page);
  const href = await page.getByRole("link", { name: "Download the model" }).getAttribute("href");
  expect(await (await page.request.get(href!)).json()).toMatchObject({
    methods: ["spencer"],
    riverLevel: 726.5,
  });
  await page.getByRole("link", { name: "First-time slide" }).click();
  await page.getByText("Lowest factor about each centre").waitFor();
});

test("an engineer corrects a reading and then excludes it, and what was entered stays", async () => {
  await open("/instruments/P1");
  await expectUsable(page);
  const latest = page.getByRole("row").nth(1);
  await button(/^Amend/).press("Enter");
  await page.getByLabel("Corrected value").fill(gaugePressure(735).toFixed(3).replace(".", ","));
  await page.getByLabel("Reason").fill("Misread the gauge");
  await submit("Correct");
  await textOf(latest).toMatch(/10\.4\spsi\s+735\.00[^]*Misread the gauge/);
  await page.keyboard.press("Enter");
  await page.getByLabel("Exclude it").check();
  await page.getByLabel("Reason").fill("Air in the line");
  await submit("Exclude");
  await textOf(page.getByLabel("Latest reading")).toContain("732.80");
});

test("a survey's bias is taken off, and another survey becomes the baseline", async () => {
  await open("/instruments/SI1");
  await expectUsable(page);
  const latest = page.getByRole("row").nth(1);
  await textOf(latest).toContain("3.06");
  await button(/^Adjust/).click();
  await page.getByLabel("Correct its bias shift").check();
  await page.getByText("A shift of 50.0 on A").waitFor();
  await page.getByLabel("Reason").fill("Probe knocked");
  await submit("Correct");
  await textOf(latest).toContain("3.00");
  await page
    .getByRole("button", { name: /^Adjust/ })
    .nth(1)
    .click();
  await page.getByLabel("Make it the baseline").check();
  await submit("Set the baseline");
  await textOf(latest).toContain("2.00");
});

test("a dead river gauge shows as a range, with what to read, on every screen of a phone", async () => {
  const site = "/sites/north-bank";
  await call("PUT", site, { ...BANK, name: "North bank", public: true });
  const rounds = Array.from({ length: 20 }, (_, ago) =>
    round(day(ago), {
      P1: 738 - ago / 50,
      P2: 737 - ago / 50,
      ...(ago > 8 && { river: 744 - ago / 4 }),
    }),
  );
  await call("POST", `${site}/readings`, { readings: rounds.flat() });
  await page.setViewportSize({ width: 360, height: 740 });
  await visit(page, site);
  await textOf(present()).toMatch(/Unconfirmed\s+could be 1\.0/);
  await textOf(page.getByLabel("Now", { exact: true })).toMatch(
    /the river gauge has been silent for 9 days[^]*Apparently down[^]*Read the river gauge\. Log readings/,
  );
  await textOf(page.getByRole("region", { name: "Latest readings" }).last()).toMatch(
    /river\s+Missing/,
  );
  await page.locator(".range-band").waitFor();
  await expectUsable(page);
  await page.getByRole("link", { name: "Pressure", exact: true }).click();
  await page.getByRole("img", { name: /^Pore pressure \(psi\)/ }).waitFor();

  await visit(page, `${site}/sections/A/assessment`);
  const href = await page.getByRole("link", { name: "Lowest credible model" }).getAttribute("href");
  expect((await (await page.request.get(href!)).json()).riverLevel).toBeLessThan(730);

  const stranger = await browser.openPage(server.url);
  await stranger.goto("/");
  await textOf(stranger.getByRole("listitem").filter({ hasText: "North bank" })).toMatch(
    /Unconfirmed[^]*could be 1\.0[^]*river gauge has been silent/i,
  );
  expect(await (await stranger.request.get(site)).text()).not.toContain("What to do");
  await stranger.close();
});

test("a page says when it has lost the server, and when it does not exist", async () => {
  await page.route("**/api/v1/pulse", (route) => route.abort());
  const isTold = async () => {
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    return page.getByText("No connection.").isVisible();
  };
  await expect.poll(isTold, { timeout: 30_000 }).toBe(true);
  expect((await page.goto(`${SITE}/instruments/P9`))?.status()).toBe(404);
  await page.getByRole("heading", { name: "There is no such page" }).waitFor();
});
