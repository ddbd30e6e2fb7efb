import type { Page } from "playwright-core";
import { beforeAll, expect, test, vi } from "vitest";
import { BANK, hoursAgo, round, WINTER } from "../support/bank";
import { useBrowser } from "../support/browser";
import { emptyServer, type TestServer } from "../support/server";
import { api, expectUsable, signIn, visit } from "../support/web";

const { openPage } = useBrowser();
let server: TestServer;
let call: ReturnType<typeof api>;
let page: Page;

const card = (title: string) => page.getByRole("region", { name: title, exact: true }).first();
const open = (study: string) => visit(page, `/sites/east/studies?study=${study}`);
const latestFactor = async () =>
  (await call("GET", "/sites/east/sections/A/assessment").catch(() => null))?.assessment
    .factorOfSafety;

async function adopt(label: string) {
  await page.getByRole("button", { name: label }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Adopt", exact: true }).click();
}

beforeAll(async () => {
  server = await emptyServer();
  call = api(server);
  await call("PUT", "/sites/east", { ...BANK, public: true });
  await call("POST", "/sites/east/readings", { readings: round(hoursAgo(2), WINTER) });
  await vi.waitUntil(latestFactor, { timeout: 60_000, interval: 250 });
  page = await openPage(server.url);
  page.setDefaultTimeout(60_000);
});

test("the public can run a study, correct a bad setting and cancel, but adopt nothing", async () => {
  await open("uncertainty");
  const study = card("Probability of failure");
  await study.getByText(/The probability that F is below 1/).waitFor();
  await card("Yield seismic coefficient")
    .getByText(/brings the bank to/)
    .waitFor();
  await expectUsable(page);

  await study.getByLabel("Samples", { exact: true }).fill("5");
  await study.getByRole("button", { name: "Run" }).click();
  await study.getByText("Samples must be a number from 100 to 100000.").waitFor();
  await study.getByLabel("Samples", { exact: true }).fill("500");

  // The study's script is held back, or it might finish before Cancel can be pressed.
  await page.route("**/*.js", () => {});
  await study.getByRole("button", { name: "Run" }).click();
  await study.getByRole("button", { name: "Cancel" }).click();
  await study.getByText("Cancelled.").waitFor();
  await page.unrouteAll({ behavior: "ignoreErrors" });

  // A worker that cannot load is an error, and no endless wait.
  await page.route("**/*.js", (route) => route.abort());
  await study.getByRole("button", { name: "Run" }).click();
  await study.getByText("The study could not start.").waitFor();
  await page.unrouteAll({ behavior: "ignoreErrors" });

  await page.getByRole("link", { name: "Fit the slide" }).click();
  await page.getByText(/A friction angle of 8\.9\d°/).waitFor();
  expect(await page.getByRole("button", { name: /^Adopt/ }).count()).toBe(0);
});

test("an engineer adopts trigger levels as rules", async () => {
  await signIn(page, server, "engineer");
  await open("triggers");
  await page.getByText(/a rise of 4\.0\sft gives F\s=\s1\.1/).waitFor();
  await adopt("Adopt as rules");
  await page.getByText("Adopted", { exact: true }).waitFor();
  const { rules } = await call("GET", "/sites/east");
  expect(rules.map(({ id }: { id: string }) => id)).toEqual(["safety", "trigger-P1", "trigger-P2"]);
  expect(rules[2].watch).toEqual({ instrument: "P2", quantity: "head" });
  expect(rules[2].above.alarm).toBeCloseTo(732.4 + 4.0, 1);
  await expectUsable(page);
});

test("an adopted strength is a new revision, on which the old result cannot be adopted", async () => {
  await open("fit");
  await adopt("Adopt this strength");
  await expect.poll(latestFactor, { timeout: 60_000 }).toBeCloseTo(1, 2);
  const [layer] = (await call("GET", "/sites/east")).sections[0].layers;
  expect(layer).toMatchObject({ frictionAngle: 16, residual: { cohesion: 0 } });
  expect(layer.residual.frictionAngle).toBeCloseTo(8.95, 1);

  await adopt("Adopt this strength");
  await page.getByText("The section has been revised since this assessment.").waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Use the newer assessment" }).click();
  await page.getByText(/against the 8\.9\d° assumed/).waitFor();
});

test("a forecast from one round of readings is declined", async () => {
  await open("forecast");
  await expect
    .poll(() => card("Forecast").innerText(), { timeout: 60_000 })
    .toMatch(/No forecast is given/);
});
