import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { connect } from "@/lib/platform/db/connection";
import { leaseEmbeddedDatabase, type DatabaseLease } from "@/lib/platform/db/embedded";
import { type Cluster, clusterUrl, openCluster } from "@/lib/platform/db/embedded/cluster";
import { ensureServer, stopServer } from "@/lib/platform/db/embedded/postmaster";
import { runningServer } from "@/lib/platform/db/embedded/running";
import { freePort } from "@/lib/platform/runtime/ports";
import { runCli } from "../../support/cli";
import { query } from "../../support/database";
import { useScratchFolder } from "../../support/scratch";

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

describe("off Linux, a pid file that names a live process", () => {
  const portOf = (url: string) => Number(new URL(url).port);

  /** A copy of the folder, whose pid file names this process and a port. */
  async function copyWithPort(port: number): Promise<Cluster> {
    const copy = path.join(folder, `copy-${port}`);
    mkdirSync(path.join(copy, "cluster"), { recursive: true });
    const lines = readFileSync(pidFile, "utf8").split("\n");
    const stale = lines.with(0, String(process.pid)).with(3, String(port));
    writeFileSync(path.join(copy, "cluster", "postmaster.pid"), stale.join("\n"));
    return { ...(await openCluster(folder)), folder: copy };
  }

  test("is not believed of the original of a copy, a stranger on the port, or a closed port", async () => {
    const stranger = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void stranger.close());
    await once(stranger, "listening");
    const ports = [
      portOf(server.url),
      portOf(inject("postgres").server),
      (stranger.address() as AddressInfo).port,
      await freePort(),
    ];
    const found = ports.map(async (port) => runningServer(await copyWithPort(port), "darwin"));
    expect(await Promise.all(found)).toEqual(ports.map(() => undefined));
  });

  test("is believed of the folder's own server", async () => {
    const found = await runningServer(await openCluster(folder), "darwin");
    expect(found).toEqual({ port: portOf(server.url), ready: true });
  });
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

test("off Linux, a server that takes no connections for now is waited for", async () => {
  const cluster = await openCluster(folder);
  const port = await ensureServer(cluster);
  onTestFinished(() => stopServer(cluster));
  // While it waits for a client to leave, it answers as it does during a recovery.
  await connect(clusterUrl(cluster, port));
  process.kill(parseInt(readFileSync(pidFile, "utf8")), "SIGTERM");
  await expect
    .poll(() => runningServer(cluster, "darwin"), { timeout: 10_000 })
    .toEqual({ port, ready: false });
});
