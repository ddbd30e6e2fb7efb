import { afterAll, beforeAll, expect, test } from "vitest";
import { BANK } from "../support/bank";
import { useBrowser } from "../support/browser";
import { startServer, type TestServer } from "../support/server";
import { api, expectUsable, visit } from "../support/web";

const browser = useBrowser();
const PASSWORD = "a long password";
let server: TestServer;

beforeAll(async () => {
  server = await startServer();
  await api(server)("PUT", "/sites/east", BANK);
});
afterAll(() => server?.stop());

test("the printed link makes an admin, who invites a person, who signs in to their site", async () => {
  const admin = await browser.openPage(server.url);
  await visit(admin, /http\S+\/join\/\S+/.exec(server.output())![0]);
  await admin.getByLabel("Name").fill("Site admin");
  await admin.getByLabel("Email address").fill("admin@example.org");
  await admin.getByLabel("Password").fill(PASSWORD);
  await expectUsable(admin);
  await admin.getByRole("button", { name: "Create account" }).click();
  await admin.getByRole("link", { name: "Admin", exact: true }).click();

  await admin.getByRole("button", { name: "Invite a person" }).click();
  await admin.getByLabel("Email address").fill("technician@example.org");
  await admin.getByLabel("All sites").uncheck();
  await admin.getByLabel("East bank").check();
  await expectUsable(admin);
  await admin.getByRole("button", { name: "Make the link" }).click();
  const link = await admin.getByLabel("Invitation link").inputValue();

  const person = await browser.openPage(server.url);
  await visit(person, link);
  await person.getByLabel("Name").fill("Duty technician");
  await person.getByLabel("Password").fill(PASSWORD);
  await person.getByRole("button", { name: "Create account" }).click();
  await person.getByRole("link", { name: "Account of Duty technician" }).click();
  await person.getByRole("button", { name: "Sign out" }).click();
  await person.waitForURL(`${server.url}/`);

  await visit(person, "/sites/east/export");
  await person.getByLabel("Email address").fill("technician@example.org");
  await person.getByLabel("Password").fill("a wrong password");
  await person.getByRole("button", { name: "Sign in" }).click();
  await person.getByText("The email address or password is wrong.").waitFor();
  await person.getByLabel("Password").fill(PASSWORD);
  await person.keyboard.press("Enter");
  // Checked first: a download refreshes the page, which is then without its title for a moment.
  await expect.poll(() => person.title(), { timeout: 30_000 }).toMatch(/^Export/);
  await expectUsable(person);
  const download = person.waitForEvent("download");
  await person.getByRole("button", { name: "Download" }).click();
  expect((await download).suggestedFilename()).toBe("east-readings.csv");

  for (const address of [
    "/admin/people",
    "/admin/tokens",
    "/admin/audit",
    "/sites/east/setup/feeds",
  ]) {
    await visit(admin, address);
    await expectUsable(admin);
  }
});
