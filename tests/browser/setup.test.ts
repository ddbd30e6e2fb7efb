import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { formatFactor } from "@/lib/common/format";
import { BANK, hoursAgo, round, SECTION, WINTER } from "../support/bank";
import { useBrowser } from "../support/browser";
import { emptyServer, type TestServer } from "../support/server";
import { api, expectUsable, signIn, visit } from "../support/web";

const browser = useBrowser();
const PATIENTLY = { timeout: 30_000 };
let server: TestServer;
let call: ReturnType<typeof api>;
let page: Page;

beforeAll(async () => {
  server = await emptyServer();
  call = api(server);
  page = await browser.openPage(server.url, { timezoneId: "America/Winnipeg", hasTouch: true });
  await signIn(page, server, "admin");
});

const button = (name: string) => page.getByRole("button", { name, exact: true });
const link = (name: string) => page.getByRole("link", { name, exact: true });
const box = (label: string) => page.getByLabel(label, { exact: true });
const liveFactor = () =>
  page
    .getByRole("group", { name: /^Factor of safety/ })
    .getByText(/^\d\.\d{3}$/)
    .innerText();

async function fill(values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) await box(label).fill(value);
}

async function submit(name: string) {
  await button(name).click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
}

test("a new user gets from nothing to a factor of safety, which the server agrees with", async () => {
  await call("PUT", "/sites/taken", BANK);
  await visit(page, "/new-site");
  await fill({ Name: "Taken" });
  await button("Create site").click();
  await page.getByText("is already the id of a site").first().waitFor();
  expect((await call("GET", "/sites/taken")).name).toBe(BANK.name);
  await fill({ Name: "Mill bend" });
  await button("Create site").click();
  await link("Draw a section").click();

  // Problem 1(a) of Giam and Donald (1989), for which Bishop's method gives 0.985.
  await page.getByLabel("Paste rows").fill("Station;Elevation\n90;35\n50;35\n30,0;25\n0;25");
  await button("Use 4 points").click();
  await button("Layer 1, unit weight").click();
  await page.keyboard.type("20");
  await fill({ "Cohesion (kPa)": "-3", "Friction angle (°)": "19,6" });
  expect(await box("Cohesion (kPa)").getAttribute("aria-invalid")).toBe("true");
  await fill({ "Cohesion (kPa)": "3" });
  expect(Number(await liveFactor())).toBeCloseTo(0.985, 2);

  await button("Water").click();
  await button("New piezometer").click();
  await fill({ "Station (m)": "50", "Tip elevation (m)": "22" });
  await submit("Save instrument");
  await link("Type trial values").waitFor();
  await fill({ "P1: total head (m)": "32" });
  const trial = await liveFactor();
  expect(Number(trial)).toBeLessThan(0.9);
  await page.getByText("Trial water").waitFor();
  await expectUsable(page);
  await button("Save…").click();
  await submit("Save revision");

  await button("Add the default rule").click();
  await page.getByText("2 steps to go").waitFor();
  const reading = { instrument: "P1", time: hoursAgo(1), value: 98.1, unit: "kPa" };
  await call("POST", "/sites/mill-bend/readings", { readings: [reading] });
  const standing = async () => (await call("GET", "/sites/mill-bend/status")).sections[0].lowest;
  await expect
    .poll(async () => formatFactor((await standing())?.factorOfSafety, 3), PATIENTLY)
    .toBe(trial);
});

test("a section is edited by pointer, finger and keyboard, and saved as a dated revision", async () => {
  const original = { ...SECTION, seismic: 0, intervalMinutes: 30 };
  await call("PUT", "/sites/east", { ...BANK, sections: [original] });
  await call("POST", "/sites/east/readings", { readings: round(hoursAgo(48), WINTER) });
  const history = async () => (await call("GET", "/sites/east/assessments")).assessments;
  await expect.poll(history, PATIENTLY).not.toEqual([]);
  await visit(page, "/sites/east/setup/sections/A");
  const before = await liveFactor();
  expect(Number(before)).toBeCloseTo(1.234, 2);

  const point = page.getByRole("button", { name: /^Ground, point 7:/ });
  const elevation = box("Ground, point 7: elevation (ft)");
  const { x, y, width, height } = (await point.boundingBox())!;
  const centre = { x: x + width / 2, y: y + height / 2 };
  await page.mouse.move(centre.x, centre.y);
  await page.mouse.down();
  await page.mouse.move(centre.x, centre.y - 20, { steps: 3 });
  await page.mouse.up();
  expect(Number(await liveFactor())).toBeLessThan(Number(before));
  await page.keyboard.press("Control+z");
  expect([await elevation.inputValue(), await liveFactor()]).toEqual(["745.6", before]);

  const device = await page.context().newCDPSession(page);
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [centre] });
  for (const drop of [20, 40]) {
    const touchPoints = [{ ...centre, y: centre.y + drop }];
    await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
  }
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => Number(await elevation.inputValue()), PATIENTLY).toBeLessThan(743);
  await button("Undo").click();

  await point.press("ArrowRight");
  page.once("dialog", (question) => question.dismiss());
  await link("Sections").click();
  await button("Save…").click();
  await page.getByText("No stored assessment changes").waitFor();
  await page.getByLabel("The beginning of the record").check();
  await page.getByText(/\d+ stored assessments?, .* will be worked out again/).waitFor();
  await submit("Save revision");
  await page.getByText(/From the beginning · saved by Duty admin/).waitFor();
  const ground = original.ground.with(6, [63, 745.6]);
  expect((await call("GET", "/sites/east")).sections).toEqual([{ ...original, ground }]);
});

test("an instrument is calibrated and moved in the round, and its site is deleted", async () => {
  const wire = {
    id: "VW",
    kind: "vibrating-wire",
    station: 9,
    tipElevation: 700,
    checks: { spike: 2 },
  };
  await call("PUT", "/sites/west", { ...BANK, instruments: [...BANK.instruments, wire] });
  await visit(page, "/sites/west/setup/instruments");
  await button("Edit VW").click();
  await page.getByText("Calibrations", { exact: true }).click();
  await button("Add calibration").click();
  await fill({ "In force from": "2025-07-01T09:00", "Gauge factor G (psi/digit)": "0,02" });
  await button("Save instrument").click();
  expect(await box("Zero reading R₀ (digits)").getAttribute("aria-invalid")).toBe("true");
  await expectUsable(page);
  await fill({ "Zero reading R₀ (digits)": "9000" });
  await submit("Save instrument");
  await button("Move VW earlier").click();
  const sheet = {
    formula: "G(R0-R1)",
    input: "digits",
    unit: "psi",
    gaugeFactor: 0.02,
    zeroReading: 9000,
  };
  await expect
    .poll(async () => (await call("GET", "/sites/west")).instruments[2], PATIENTLY)
    .toEqual({ ...wire, calibrations: [{ ...sheet, from: "2025-07-01T14:00:00Z" }] });

  await link("Site").click();
  await button("Delete this site").click();
  expect(await button("Delete for good").isDisabled()).toBe(true);
  await page.getByLabel("Type the site's id").fill("west");
  await button("Delete for good").click();
  await page.waitForURL("/");
  await expect(call("GET", "/sites/west")).rejects.toThrow("404");
});

test("a new piezometer joins its section though the first try fails, or is left out", async () => {
  const spare = { ...BANK.instruments[0], id: "P9", station: 60 };
  await call("PUT", "/sites/north", { ...BANK, instruments: [...BANK.instruments, spare] });
  const section = async () => (await call("GET", "/sites/north")).sections[0];
  await visit(page, "/sites/north/setup/instruments");
  await button("Add instrument").click();
  await fill({ "Station (ft)": "90", "Tip elevation (ft)": "715" });
  await page.route("**/api/v1/sites/north/sections/A", (route) => route.abort(), { times: 1 });
  await button("Save instrument").click();
  await page.getByText("P3 is saved, but its section is not").waitFor();
  await submit("Save instrument");
  expect((await section()).piezometricSurfaces[0].piezometers).toEqual(["P1", "P2", "P3"]);

  await button("Edit P3").waitFor();
  await button("Add instrument").click();
  await box("Piezometric surface").selectOption("Leave it out");
  await fill({
    "Station (ft)": "20",
    "Tip elevation (ft)": "740",
    "Why it is left out": "Perched",
  });
  await submit("Save instrument");
  expect((await section()).leftOut).toEqual([{ piezometer: "P4", reason: "Perched" }]);

  await button("Edit P4").waitFor();
  await link("Place the piezometers").click();
  const tip = (name: string) => page.getByRole("group", { name, exact: true });
  await fill({ "river: river level (ft)": "730", "P1: total head (ft)": "725" });
  await page.getByText("P9 is in no surface in use").waitFor();
  await page
    .getByRole("group", { name: /^Factor of safety/ })
    .getByText("Best estimate")
    .waitFor();
  await tip("P9").getByRole("button", { name: "Leave it out" }).click();
  await tip("P9").getByLabel("Reason").fill("In the till");
  await page.getByLabel(/^P4 \(station/).check();
  await button("Save…").click();
  await submit("Save revision");
  expect((await section()).leftOut).toEqual([{ piezometer: "P9", reason: "In the till" }]);
  await call("DELETE", "/sites/north/instruments/P9");
  expect(await section()).not.toHaveProperty("leftOut");
});

test("a built-in rule goes off with a reason, outlasts a change of name, and comes on again", async () => {
  await call("PUT", "/sites/south", BANK);
  await visit(page, "/sites/south/setup/rules");
  await button("Turn off Movement of the bank").click();
  await fill({ Reason: "Piling until May" });
  await submit("Turn off");
  await page.getByText("Reason: Piling until May").waitFor();

  await link("Site").click();
  await fill({ Name: "South bank" });
  await button("Save").click();
  await page.getByText("Saved.").waitFor();
  const rulesOff = async () => (await call("GET", "/sites/south")).rulesOff;
  expect(await rulesOff()).toEqual([{ rule: "movement", reason: "Piling until May" }]);
  await link("Rules").click();
  await button("Turn on Movement of the bank").click();
  await expect.poll(rulesOff, PATIENTLY).toBeUndefined();
});

test("a rule's preview is current only once the server has answered for that draft", async () => {
  await call("PUT", "/sites/previewed", BANK);
  await visit(page, "/sites/previewed/setup/rules");
  await page
    .getByRole("button", { name: /^Edit / })
    .first()
    .click();
  const preview = (isBusy: boolean) => page.locator(`[aria-busy=${isBusy}]`);
  const threshold = page.getByLabel(/^Alarm below/);
  const first = await threshold.inputValue();
  await preview(false).getByText("There is no history yet").waitFor();
  await threshold.fill("0.5");
  await page.waitForResponse("**/rule-preview");
  await preview(false).waitFor();

  // The answer that this draft had a moment ago does not count.
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/rule-preview", (route) => held.then(() => route.abort()));
  await threshold.fill(first);
  await page.waitForRequest("**/rule-preview");
  expect(await preview(true).count()).toBe(1);
  release();
  await preview(false).getByText("The server cannot be reached").waitFor();
  expect(await page.getByText("There is no history yet").count()).toBe(0);
  await page.unroute("**/rule-preview");
  await button("Try again").click();
  await preview(false).getByText("There is no history yet").waitFor();
});

test("a page says that the browser is offline, and stops saying so", async () => {
  await visit(page, "/sites/previewed/setup");
  await page.context().setOffline(true);
  await page.getByText("No connection.").waitFor();
  await page.context().setOffline(false);
  await page.getByText("No connection.").waitFor({ state: "hidden" });
});

test("a page says that the server has stopped answering, before any request has failed", async () => {
  await visit(page, "/sites/previewed/setup");
  await page.waitForResponse("**/pulse");
  let held = 0;
  await page.route("**/pulse", () => void held++);
  await page.getByText("No connection.").waitFor();
  expect(held).toBe(1);
  await page.unroute("**/pulse");
});

test("a page that has never heard from the server says so at its first failure", async () => {
  let failed = 0;
  // Later requests hang, so that the first is the only one to fail.
  await page.route("**/pulse", (route) => (failed++ === 0 ? route.abort() : undefined));
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1000);
  await page.goto("/sites/previewed/setup");
  await expect
    .poll(
      async () => (await page.clock.runFor(5), page.getByText("No connection.").count()),
      PATIENTLY,
    )
    .toBe(1);
  await page.clock.resume();
  await page.unroute("**/pulse");
});

test("a tab that is shown again after minutes is marked stale until it has been refreshed", async () => {
  await visit(page, "/sites/previewed/setup");
  await page.waitForResponse("**/pulse");
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route(/_rsc=/, (route) => held.then(() => route.continue()));
  await page.clock.setSystemTime(Date.now() + 10 * 60_000);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await page.locator(".is-stale").waitFor({ state: "attached" });
  await page.waitForResponse("**/pulse");
  expect(await page.locator(".is-stale").count()).toBe(1);
  release();
  await page.locator(".is-stale").waitFor({ state: "detached" });
});
