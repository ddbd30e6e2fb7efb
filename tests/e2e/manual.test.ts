/** Runs the manual's examples as a reader would, in one folder, against one server. */
import { execFile } from "node:child_process";
import { createHmac } from "node:crypto";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { runInThisContext } from "node:vm";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ensureLibrary } from "@/scripts/steps";
import { blocksOf, example, PAGES, read, ROOT } from "../docs/manual";
import { createDatabase, query } from "../support/database";
import { startWebhook } from "../support/receivers";
import { useScratchFolder } from "../support/scratch";
import { startServer, type TestServer } from "../support/server";
import { api } from "../support/web";

const API = "docs/reference/api.md";
const FOR_MAINTAINERS = ["CONTRIBUTING.md", "docs/architecture.md"];
/** The API's page comes first, since it makes the site that the others use. */
const MANUAL = [API, ...PAGES.filter((page) => ![API, ...FOR_MAINTAINERS].includes(page))];
const EXAMPLE_DATABASE = "postgresql://slipwatch:password@db.example.org/slipwatch";

const COMMANDS = MANUAL.flatMap((page) =>
  blocksOf(page).flatMap(({ language, name, text }, i, all) => {
    const output = all[i + 1]?.name === "output" ? all[i + 1] : undefined;
    return language === "sh" && name !== "not-run" ? { page, text, output } : [];
  }),
);

const PATIENTLY = { timeout: 30_000 };
const folder = useScratchFolder();
let server: TestServer;
let call: ReturnType<typeof api>;
let emptyDatabase: string;

beforeAll(async () => {
  [server, emptyDatabase] = await Promise.all([
    startServer(),
    createDatabase({ migrated: false }),
    ensureLibrary(),
  ]);
  call = api(server);
  const person = { email: "engineer@example.org", name: "Ann", password: "a long password" };
  const { link } = await call("POST", "/invitations", { role: "engineer", email: person.email });
  await call("POST", "/join", { ...person, code: link.split("/").at(-1) });

  for (const { name, text } of MANUAL.flatMap(blocksOf)) {
    if (name.includes(".")) writeFileSync(path.join(folder, name), text);
  }
  mkdirSync(path.join(folder, "node_modules"));
  symlinkSync(ROOT, path.join(folder, "node_modules/slipwatch"));
});
afterAll(() => server?.stop());

/** It fails at the first command that does. */
async function shell(commands: string) {
  const script = commands
    .replaceAll("http://127.0.0.1:3000", server.url)
    .replaceAll(EXAMPLE_DATABASE, `'${emptyDatabase}'`);
  // An example must never reach a host other than the test's own.
  expect(script).not.toMatch(/:\/\/(?!(\S+@)?127\.0\.0\.1:)/);
  const slipwatch = `slipwatch() { node '${ROOT}/dist/cli.js' "$@"; }`;
  const { PATH, NODE_ENV } = process.env;
  const { stdout } = await promisify(execFile)("bash", ["-ec", `${slipwatch}\n${script}`], {
    cwd: folder,
    env: { PATH, NODE_ENV, DATABASE_URL: server.databaseUrl, TOKEN: server.token },
  });
  return stdout;
}

test.each(COMMANDS)("the commands in $page work", async ({ text, output }) => {
  const printed = await shell(text);
  if (output?.language === "json") expect(JSON.parse(printed)).toEqual(JSON.parse(output.text));
  else if (output) expect(printed).toBe(output.text);
  else expect(printed).not.toBe("");
});

test("every JSON or JavaScript example has a name, and is used here", () => {
  const used = read("tests/e2e/manual.test.ts") + COMMANDS.map(({ text }) => text).join("");
  const unused = MANUAL.flatMap(blocksOf).filter(
    ({ language, name }) => /^[jt]s/.test(language) && !(name && used.includes(name)),
  );
  expect(unused).toEqual([]);
});

test("the example site has a factor of safety, and takes the example rule", async () => {
  const factor = async () => (await call("GET", "/sites/east/status")).sections[0].lowest;
  await expect.poll(async () => (await factor())?.factorOfSafety, PATIENTLY).toBeGreaterThan(1);
  const rule = JSON.parse(example("rule.json"));
  await call("PUT", `/sites/east/rules/${rule.id}`, rule);
  expect((await call("GET", "/sites/east")).rules).toContainEqual(rule);
});

test("the library example gives the factors that the command prints", async () => {
  expect(await shell("node analyse.mjs")).toMatch(/^bishop 1\.125\d*\nspencer 1\.116\d*\n$/);
});

test("a webhook call has the example's fields, and its signature checks", async () => {
  const webhook = await startWebhook();
  onTestFinished(() => webhook.stop());
  const settings = { name: "Pager", url: webhook.url, format: "json", lowestLevel: "alarm" };
  const { secret } = await call("POST", "/webhooks", settings);
  const shown = JSON.parse(example("webhook.json"));
  await call("PUT", "/sites/east/rules/head", {
    id: "head",
    watch: { instrument: "P1" },
    above: { alarm: 737 },
    actions: { alarm: shown.alerts[0].action },
  });
  const reading = { instrument: "P1", time: new Date(), value: 738, unit: "ft-elevation" };
  await call("POST", "/sites/east/readings", { readings: [reading] });
  await expect.poll(() => webhook.received, PATIENTLY).not.toEqual([]);

  const [{ headers, body }] = webhook.received;
  const sent = JSON.parse(body);
  const fieldsOf = (message: typeof shown) =>
    [message, message.alerts[0]].map((part) => Object.keys(part).sort());
  expect(fieldsOf(sent)).toEqual(fieldsOf(shown));
  expect(sent).toMatchObject({ kind: shown.kind, subject: shown.subject, site: shown.site });

  const check = `(createHmac, secret, headers, rawBody) => { ${example("signature.js")} return expected; }`;
  expect(runInThisContext(check)(createHmac, secret, headers, body)).toBe(
    headers["webhook-signature"],
  );
});

test("the SQL makes a database that Slipwatch can use", async () => {
  // The tests' PostgreSQL already has a role with the example's name.
  const sql = example("create.sql").replaceAll("slipwatch", "manual");
  for (const statement of sql.trim().split("\n")) await query(server.databaseUrl, statement);
  const own = Object.assign(new URL("manual", server.databaseUrl), {
    username: "manual",
    password: "password",
  });
  const printed = await shell(
    `DATABASE_URL='${own}' slipwatch token create --role viewer --name A`,
  );
  expect(printed).toMatch(/^\S+\n$/);
});
