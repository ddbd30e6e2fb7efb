import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { useScratchFolder } from "../support/scratch";
import { startServer } from "../support/server";

const folder = useScratchFolder();
const pidFile = path.join(folder, "postgres", "cluster", "postmaster.pid");
const postmaster = () => parseInt(readFileSync(pidFile, "utf8"));

async function startEmbedded() {
  const server = await startServer({ DATABASE_URL: "", SLIPWATCH_DATA: folder });
  onTestFinished(async () => void (await server.stop()));
  return { ...server, health: async () => (await fetch(`${server.url}/api/health`)).status };
}

test("a server on the embedded database outlives crashes, and Ctrl-C stops all of it", async () => {
  const first = await startEmbedded();
  expect(first.output()).toContain(`Slipwatch is running at ${first.url}\n`);
  expect(first.output()).toContain(`one-time link: ${first.url}/`);
  expect(await first.health()).toBe(200);

  const orphan = postmaster();
  await first.kill();
  const second = await startEmbedded();
  expect(await second.health()).toBe(200);
  expect(postmaster()).toBe(orphan);

  process.kill(orphan, "SIGKILL");
  await vi.waitFor(
    async () => {
      expect(second.output()).toContain("PostgreSQL is unavailable");
      expect(postmaster()).not.toBe(orphan);
      expect(await second.health()).toBe(200);
    },
    { timeout: 45_000, interval: 200 },
  );

  expect(await second.stop()).toMatchObject({ status: 0 });
  expect(existsSync(pidFile)).toBe(false);
}, 180_000);
