import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "@/lib/platform/runtime/http";
import { freePort } from "@/lib/platform/runtime/ports";
import { settings } from "@/lib/platform/runtime/settings";
import { runCli, type Environment } from "../../support/cli";
import { createDatabase, query } from "../../support/database";
import { useScratchFolder } from "../../support/scratch";

const folder = useScratchFolder();

async function expectOneMessage(env: Environment, message: string) {
  const { status, stdout, stderr } = await runCli(["serve"], {
    PORT: "0",
    SLIPWATCH_DATA: folder,
    ...env,
  });
  expect(stderr).toMatch(/^slipwatch: .*\n$/);
  expect(stderr).toContain(message);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
}

test("a port in use", async () => {
  const { port, close } = await listen(settings({ PORT: "0" }));
  onTestFinished(close);
  await expectOneMessage({ PORT: String(port) }, `Port ${port} is in use.`);
});

test("a data folder that cannot be written", async () => {
  // Permissions would not stop root, and this does.
  writeFileSync(path.join(folder, "file"), "");
  const data = path.join(folder, "file", "data");
  await expectOneMessage({ SLIPWATCH_DATA: data }, `Cannot write to the data folder ${data}`);
});

test("a bad setting", async () => {
  await expectOneMessage({ PORT: "eighty" }, "PORT must be a number from 0 to 65535.");
});

test("a database that does not answer", async () => {
  const address = `127.0.0.1:${await freePort()}`;
  await expectOneMessage(
    { DATABASE_URL: `postgresql://user:secret@${address}/slipwatch` },
    `Cannot connect to PostgreSQL at ${address}: nothing answers there.`,
  );
});

test("a database newer than the code", async () => {
  const url = await createDatabase();
  await query(
    url,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
     VALUES ('later', '', '29990101000000_later', now())`,
  );
  await expectOneMessage({ DATABASE_URL: url }, "The database is newer than this version");
});
