import { once } from "node:events";
import { connect, createServer } from "node:net";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { BANK, gaugePressure, HIGH_HEADS, hoursAgo, round, WINTER } from "../support/bank";
import { useBrowser } from "../support/browser";
import { emptyServer } from "../support/server";
import { api, expectUsable, signIn, visit } from "../support/web";

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
const TIME_LIMIT = { timeout: 45_000 };

const browser = useBrowser();
let server, call;

beforeAll(async () => {
  server = await emptyServer();
  call = api(server);
});

/** The signal between a phone and the server. Unlike a browser's switch, it binds workers too. */
async function startSignal() {
  const sockets = new Set();
  const signal = {
    isUp: true,
    /** The server gets the next readings, and the signal fails before its answer. */
    losesAnswer: false,
    cut() {
      signal.isUp = signal.losesAnswer = false;
      sockets.forEach((socket) => socket.destroy());
    },
  };
  const relay = createServer((phone) => {
    if (!signal.isUp) return phone.destroy();
    const far = connect(Number(new URL(server.url).port), "127.0.0.1");
    let isDoomed = false;
    phone.on("data", (data) => (isDoomed ||= signal.losesAnswer && data.includes('{"readings"')));
    phone.on("close", () => far.destroy()).pipe(far);
    far.on("data", (data) => (isDoomed ? signal.cut() : phone.write(data)));
    far.on("close", () => phone.end());
    for (const socket of [phone, far]) sockets.add(socket.on("error", () => {}));
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    signal.cut();
    relay.close();
  });
  return Object.assign(signal, { url: `http://127.0.0.1:${relay.address().port}` });
}

/** A technician's phone, and a new site at which the winter's readings are stored. */
async function atSite(id, more = []) {
  await call("PUT", `/sites/${id}`, { ...BANK, instruments: [...BANK.instruments, ...more] });
  await call("POST", `/sites/${id}/readings`, { readings: round(hoursAgo(2), WINTER) });
  const signal = await startSignal();
  const page = await browser.openPage(signal.url, PHONE);
  page.context().setDefaultTimeout(TIME_LIMIT.timeout);
  onTestFinished(() => page.context().close());
  const person = await signIn(page, server, "technician");
  /** What the form has added. */
  const stored = async () =>
    (await call("GET", `/sites/${id}/readings`)).readings.filter(
      ({ time }) => Date.parse(time) > Date.parse(hoursAgo(2)),
    );
  return { page, signal, person, stored, form: `/sites/${id}/round` };
}

const box = (page, start) => page.getByRole("textbox", { name: new RegExp(`^${start} `) });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

async function save(page, values) {
  for (const [id, value] of Object.entries(values)) await box(page, id).fill(value);
  await press(page, "Save readings");
}

async function restore(signal, ...pages) {
  signal.isUp = true;
  await Promise.all(pages.map((page) => page.evaluate(() => dispatchEvent(new Event("online")))));
}

it("turns high heads into an alarm, on the form and on an open dashboard", async () => {
  const { page, form } = await atSite("loop");
  const factor = async () =>
    (await call("GET", "/sites/loop/status")).sections[0].lowest?.factorOfSafety ?? 0;
  await expect.poll(factor, TIME_LIMIT).toBeGreaterThan(0);
  expect(Math.abs((await factor()) - 1.234)).toBeLessThan(0.001);

  const dashboard = await page.context().newPage();
  await Promise.all([visit(dashboard, "/sites/loop"), visit(page, form)]);
  const figures = [page, dashboard].map((tab) =>
    tab.getByLabel("Present factor of safety").first(),
  );
  for (const figure of figures) await sees(figure, /^1\.234$/);
  let loads = 0;
  for (const tab of [page, dashboard]) tab.on("load", () => loads++);

  await page.bringToFront();
  await box(page, "P1").click();
  for (const head of [HIGH_HEADS.P1, HIGH_HEADS.P2]) {
    await page.keyboard.type(gaugePressure(head).toFixed(4).replace(".", ","));
    await sees(page, `Head ${head}.00 ft`);
    await page.keyboard.press("Enter");
  }
  await expectUsable(page);
  await press(page, "Save readings");
  await sees(page.getByRole("dialog"), "Head 738.00 ft is 5.20 ft above the last one");
  await press(page, "Save anyway");

  await sees(page, "2 readings saved");
  for (const figure of figures) {
    await sees(figure, /^1\.075$/);
    await sees(figure, "Alarm");
  }
  expect(Math.abs((await factor()) - 1.075)).toBeLessThan(0.001);
  expect(await box(page, "P1").inputValue()).toBe("");
  expect(loads).toBe(0);
});

it("marks what to read first, offline too, and says when a reading just sent is doubted", async () => {
  const { page, signal, form } = await atSite("doubted");
  await visit(page, form);
  await save(page, { P1: "0.1" });
  await press(page, "Save anyway");
  await sees(page, "Read P1 again before you leave");
  const figure = page.getByLabel("Present factor of safety");
  await sees(figure, /^1\.23\d to 1\.\d{3}$/);
  await sees(figure, /but could be 1\.23\d: P1 has fallen/);
  await expectUsable(page);

  const copy = () => page.evaluate(async () => (await caches.match(location.href))?.text());
  await expect.poll(copy, TIME_LIMIT).toContain("Its last reading is unexplained.");
  signal.cut();
  await page.reload();
  const marked = page.getByRole("listitem").filter({ hasText: "Read first." });
  await box(marked, "P1").waitFor();
  await save(page, { P1: gaugePressure(WINTER.P1).toFixed(4) });
  await press(page, "Save anyway");
  await sees(page, "1 reading waiting on this device");
  expect(await marked.count()).toBe(0);
  expect(await page.getByText("Read P1 again").count()).toBe(0);
});

it("opens and saves without a signal, and sends once from two tabs after a lost answer", async () => {
  const outOfService = [{ from: hoursAgo(1) }];
  const { page, signal, stored, form } = await atSite("offline", [
    { ...BANK.instruments[0], id: "P3", outOfService },
  ]);
  await visit(page, form);
  await sees(page, "Ready to work without a signal");
  expect(await box(page, "P3").count()).toBe(0);
  await box(page, "P1").fill("8,2");

  signal.cut();
  const session = await page.context().newCDPSession(page);
  await session.send("Network.clearBrowserCache");
  await page.reload();
  expect(await box(page, "P1").inputValue()).toBe("8,2");
  await press(page, "More for river");
  await press(page, "Frozen");
  await page.getByLabel("Note on river").fill("Ice to the bank");
  await save(page, {});
  await save(page, { P1: "8.21" });
  await sees(page, "3 readings waiting on this device");
  await expectUsable(page);

  const other = await page.context().newPage();
  await expect(other.goto("/sites/offline")).rejects.toThrow(/net::ERR/);
  const second = await page.context().newPage();
  await visit(second, form);
  await sees(second, "3 readings waiting on this device");
  expect(await stored()).toEqual([]);

  signal.losesAnswer = true;
  await restore(signal, page);
  await expect.poll(() => signal.isUp, TIME_LIMIT).toBe(false);
  expect(await stored()).toHaveLength(3);
  await sees(page, "3 readings waiting on this device");

  await restore(signal, page, second);
  for (const tab of [page, second]) await sees(tab, "3 readings saved");
  const readings = await stored();
  expect(readings.map(({ value, state }) => value ?? state).sort()).toEqual([8.2, 8.21, "frozen"]);
  expect(readings.find(({ state }) => state).note).toBe("Ice to the bank");
});

it("waits out a lapsed sign-in, and sends nothing under another name", async () => {
  const { page, signal, person, stored, form } = await atSite("lapsed");
  await visit(page, form);
  await box(page, "P1").waitFor();
  signal.cut();
  await save(page, { P1: "8.2" });
  await page.context().clearCookies();
  signal.isUp = true;

  await signIn(page, server, "engineer");
  const asked = page.waitForResponse("**/api/v1/session");
  await visit(page, form);
  await asked;
  await sees(page, "1 reading left by someone else");
  await save(page, { P2: "8" });
  await sees(page, "1 reading saved");
  expect(await stored()).toMatchObject([{ instrument: "P2", enteredBy: "Duty engineer" }]);

  // The open page finds that it is signed out, and leads to the sign-in by itself.
  await page.context().clearCookies();
  await sees(page, "1 reading not yet sent from this device");
  await page.getByLabel("Email address").fill(person.email);
  await page.getByLabel("Password").fill(person.password);
  await page.getByRole("main").getByRole("button", { name: "Sign in" }).click();
  await expect.poll(stored, TIME_LIMIT).toHaveLength(2);
  expect(await stored()).toContainEqual(
    expect.objectContaining({ instrument: "P1", value: 8.2, enteredBy: "Duty technician" }),
  );
  await box(page, "P1").waitFor();
});

it("keeps refused entries to be fixed or discarded, and sends the rest", async () => {
  const { page, stored, form } = await atSite("refused");
  const time = "2025-11-02T07:30:00.000Z";
  await call("POST", "/sites/refused/readings", { readings: round(time, { P1: 732, P2: 732 }) });
  await visit(page, form);
  await press(page, "Change time");
  await page.getByLabel("Read at").fill("2025-11-02T01:30");
  await page.getByLabel("After the clocks went back").check();
  await save(page, { P1: "8.2", P2: "8", river: "726,4" });
  await sees(page, "1 reading saved");

  await page.reload();
  await sees(page, "2 readings not accepted");
  await expectUsable(page);
  const refused = (id) => page.getByRole("alert").getByRole("listitem").filter({ hasText: id });
  await sees(refused("P2"), "is already stored for this time");
  await press(refused("P2"), "Discard");
  await press(refused("P2"), "Discard for good");
  await press(refused("P1"), "Fix");
  await press(page, "Reset");
  await press(page, "Save readings");

  await expect.poll(stored, TIME_LIMIT).toMatchObject([{ instrument: "P1", value: 8.2 }]);
  expect(await page.getByText("not accepted").count()).toBe(0);
  const { readings } = await call("GET", "/sites/refused/readings?instrument=river");
  expect(Date.parse(readings.find(({ value }) => value === 726.4).time)).toBe(Date.parse(time));
});

it("queues over plain HTTP, and keeps the server's time on a phone that is a day fast", async () => {
  const { page, signal, stored, form } = await atSite("plain");
  await page.addInitScript(() => {
    Object.defineProperty(window, "isSecureContext", { value: false });
    delete Navigator.prototype.serviceWorker;
    const now = Date.now;
    Date.now = () => now() + 86_400_000;
  });
  await visit(page, form);
  await sees(page, "Over plain HTTP");
  await sees(page, /clock is 2[34] h fast/);
  signal.cut();
  await save(page, { P1: "8.2" });
  await sees(page, "The server cannot be reached");
  await restore(signal, page);
  await sees(page, "1 reading saved");
  const [{ time }] = await stored();
  expect(Math.abs(Date.parse(time) - Date.now())).toBeLessThan(120_000);
});

it("takes a survey pass by pass, with live checksums and paste", async () => {
  const { page, form } = await atSite("casing", [{ id: "SI1", kind: "slope-indicator" }]);
  const rows = [2, 4, 6, 8].map((depth) => ({ depth, a0: 50 * depth, a180: 10 - 50 * depth }));
  const probe = { probeConstant: 20000, depthUnit: "ft", interval: 2 };
  await call("POST", "/sites/casing/surveys", {
    surveys: [{ ...probe, instrument: "SI1", time: hoursAgo(900), rows }],
  });
  await visit(page, form);
  await press(page, "Survey SI1");
  await box(page, "A0 at 8").evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "401\n302\n203\n104\n");
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await box(page, "A0 at 2").press("Enter");
  for (const value of ["391", "922", "193", "94"]) {
    await page.keyboard.type(value);
    await press(page, "Change sign");
    await press(page, "Next");
  }
  await sees(page.getByRole("row", { name: /^6 / }), "−620");
  await expectUsable(page);
  await press(page, "Save survey");
  await sees(page, "The A checksum stands out at 6 ft.");
  await press(page, "Go back");

  await page.reload();
  await press(page, "Continue survey SI1");
  await box(page, "A180 at 6").fill("-292");
  await press(page, "Save survey");
  await sees(page, "1 survey saved");
  const { surveys } = await call("GET", "/sites/casing/surveys?instrument=SI1");
  expect(surveys.at(-1)).toMatchObject({
    ...probe,
    rows: [
      { depth: 2, a0: 104, a180: -94 },
      { depth: 4, a0: 203, a180: -193 },
      { depth: 6, a0: 302, a180: -292 },
      { depth: 8, a0: 401, a180: -391 },
    ],
  });
});
