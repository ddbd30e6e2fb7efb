/**
 * Follows the manual's guides in a browser, on a server of its own, and takes their pictures:
 * node scripts/run.js scripts/pictures.ts
 */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, type Locator } from "playwright-core";
import { packagePath } from "@/lib/platform/runtime/paths";
import { findChromium } from "@/tests/support/chromium";
import { startCli } from "@/tests/support/cli";

const EXAMPLE = "/sites/st-vital";
const DESKTOP = { width: 1200, height: 900 };
const WIDE = { width: 1440, height: 1000 };
const PHONE = { width: 375, height: 740 };

const data = await mkdtemp(path.join(tmpdir(), "slipwatch-pictures-"));
const server = startCli(["serve"], { SLIPWATCH_DATA: data, DATABASE_URL: "", PORT: "0" });
await server.waitFor("/join/");
const invitation = /http\S+\/join\/\S+/.exec(server.output())?.[0] ?? "";
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({
  baseURL: new URL(invitation).origin,
  viewport: DESKTOP,
  timezoneId: "America/Winnipeg",
});

const text = (words: string): Locator => page.getByText(words).filter({ visible: true }).first();
const region = (name: string): Locator => page.getByLabel(name, { exact: true });

/** A click that comes before React has taken the page over does nothing. */
async function settle(): Promise<void> {
  await page.waitForTimeout(1500);
}

async function open(address: string): Promise<void> {
  await page.goto(address);
  await settle();
}

/** Clicks buttons or links in turn, in the dialog if one is open. */
async function choose(...names: string[]): Promise<void> {
  for (const name of names) {
    const dialog = page.getByRole("dialog");
    const scope = (await dialog.count()) > 0 ? dialog : page.getByRole("main");
    const named = { name, exact: true };
    await scope.getByRole("button", named).or(scope.getByRole("link", named)).first().click();
    await settle();
  }
}

async function fill(values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) await region(label).fill(value);
}

/** Of one part of the page, or else of the window. */
async function picture(name: string, part?: Locator): Promise<void> {
  await page.mouse.move(0, 0);
  await settle();
  await (part ?? page).screenshot({ path: packagePath("docs", "images", `${name}.png`) });
}

async function report(): Promise<void> {
  await open(`${EXAMPLE}/report`);
  await text("History is still being assessed").waitFor({ state: "hidden", timeout: 600_000 });
  await text("Print or save as PDF").waitFor();
  await picture("report");
  await page.setViewportSize(WIDE);
  await open(EXAMPLE);
  await picture("dashboard");
  await page.setViewportSize(DESKTOP);
  await choose("Add a note");
  await fill({ Note: "Crack seen at the crest." });
  await choose("Add");
  await region("Mechanisms").getByRole("link").first().click();
  await text("Download the model").waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  await picture("assessment");
  await open(`${EXAMPLE}/instruments/SI84`);
  await picture("slope-indicator", page.locator("section", { has: text("Against the baseline") }));
}

/** High heads beside a low river, which is an alarm in any season. */
async function round(): Promise<void> {
  await page.setViewportSize(PHONE);
  await open(`${EXAMPLE}/round`);
  await text("Ready to work without a signal").waitFor();
  const values = { SV6: "11.2", SV10: "11.4", SV7: "12.1", river: "726.8" };
  for (const [id, value] of Object.entries(values)) {
    await page.getByRole("textbox", { name: new RegExp(`^${id} `) }).fill(value);
  }
  await region("More for SV6").evaluate((button) => button.scrollIntoView({ block: "center" }));
  await picture("field-form");
  await choose("Save readings");
  if (await text("Save anyway").isVisible()) await choose("Save anyway");
  await region("Present factor of safety").getByText("Alarm", { exact: true }).waitFor();
  await page.setViewportSize(DESKTOP);
}

async function alarm(): Promise<void> {
  await open(`${EXAMPLE}/alerts`);
  await picture(
    "alarm",
    page.getByRole("main").getByRole("listitem").filter({ hasText: "Not acknowledged" }).first(),
  );
  await choose("Acknowledge");
  await fill({ Note: "Path closed. Reading SV7 again at first light." });
  await choose("Acknowledge", "Dashboard");
  await picture("answers", region("Now"));
}

/** A tip that loses all its pressure is doubted, read again and excluded. */
async function doubt(): Promise<void> {
  await choose("Log readings");
  await page.getByRole("textbox", { name: /^SV7 / }).fill("0");
  await choose("Save readings", "Save anyway");
  await text("Read SV7 again").waitFor();
  await open(`${EXAMPLE}/instruments/SV7`);
  await choose("Exclude");
  await fill({ Reason: "The line had come off the readout." });
  await choose("Exclude", "Alerts", "Silence");
  await fill({ Reason: "Piling." });
  await choose("Start the silence");
  await text("Piling.").waitFor();
}

async function firstSite(): Promise<void> {
  await open("/");
  await choose("New site");
  await fill({ Name: "Mill bend" });
  await choose("Create site", "Draw a section");
  await page.getByLabel("Paste rows").fill("Station  Elevation\n0  25\n30  25\n50  35\n90  35");
  await choose("Use 4 points");
  await text("Firm base").waitFor();
  await choose("Layers");
  await fill({ "Unit weight (kN/m³)": "20", "Cohesion (kPa)": "3", "Friction angle (°)": "19.6" });
  await text("0.985").waitFor();
  await text("Dry bank").waitFor();
  await choose("Water", "New piezometer");
  await fill({ "Station (m)": "50", "Tip elevation (m)": "22" });
  await choose("Save instrument", "New river gauge", "Save instrument");
  await text("Preview water levels").waitFor();
  await page.getByLabel(/^P1: /).fill("29");
  await page.getByLabel(/^river: /).fill("27");
  await text("0.771").waitFor();
  await page.evaluate(() => scrollTo(0, 240));
  await picture("section-editor");
  await choose("Save…", "Save revision", "Add the default rule", "Log readings");
  await page.getByRole("textbox", { name: /^P1 .*kPa/ }).fill("68.7");
  await page.getByRole("textbox", { name: /^river / }).fill("27");
  await choose("Save readings", "Dashboard");
  await region("Now").getByText("0.771, below the alarm threshold").waitFor();
}

try {
  await open(invitation);
  await fill({ Name: "Ann", "Email address": "ann@example.org", Password: "a long password" });
  await choose("Create account");
  for (const guide of [report, round, alarm, doubt, firstSite]) await guide();
} finally {
  await browser.close();
  await server.stop();
  await rm(data, { recursive: true });
}
