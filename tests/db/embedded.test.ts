import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { leaseEmbeddedDatabase, type DatabaseLease } from "@/lib/db/embedded";
import { runCli } from "../support/cli";
import { query } from "../support/database";
import { useScratchFolder } from "../support/scratch";

// The folder is 0700, like root's home, so as root this also shows that PostgreSQL can reach it.
const folder = path.join(useScratchFolder(), "river banks");
const pidFile = path.join(folder, "postgres", "cluster", "postmaster.pid");
let server: DatabaseLease;

beforeAll(async () => {
  server = await leaseEmbeddedDatabase(folder, { asServer: true });
});
afterAll(() => server.release());

test("a second server on the folder is refused, and the first is not disturbed", async () => {
  expect(await runCli(["serve"], { SLIPWATCH_DATA: folder, PORT: "0" })).toEqual({
    status: 1,
    stdout: "",
    stderr: `slipwatch: Another Slipwatch server is using ${folder}. Stop it, or set SLIPWATCH_DATA to another folder.\n`,
  });
  expect(await query(server.url, "SELECT 1 AS up")).toEqual([{ up: 1 }]);
});

test("a PostgreSQL that is killed is started again, with what was committed", async () => {
  await query(server.url, "CREATE TABLE kept AS SELECT 1 AS id");
  const postmaster = () => parseInt(readFileSync(pidFile, "utf8"));
  const killed = postmaster();
  process.kill(killed, "SIGKILL");

  await vi.waitFor(
    async () => {
      expect(postmaster()).not.toBe(killed);
      expect(await query(server.url, "SELECT id FROM kept")).toEqual([{ id: 1 }]);
    },
    { timeout: 45_000, interval: 200 },
  );
});

test("the last to leave stops it", async () => {
  const command = await leaseEmbeddedDatabase(folder);
  await server.release();
  expect(await query(command.url, "SELECT 1 AS up")).toEqual([{ up: 1 }]);
  await command.release();
  expect(existsSync(pidFile)).toBe(false);
});
