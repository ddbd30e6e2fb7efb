import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { withConnection } from "@/lib/platform/db/connection";
import { april, file, noon, readingsOf, store, valuesOf } from "../../services/imports/files";
import { runCli, startCli } from "../../support/cli";
import { useDatabase } from "../../support/database";
import { useScratchFolder } from "../../support/scratch";
import { newSite } from "../../support/services";

useDatabase();
const folder = useScratchFolder();

function onDisk(name: string, bytes: Uint8Array) {
  writeFileSync(path.join(folder, name), bytes);
  return path.join(folder, name);
}

test("slipwatch import says which flag to add, imports, and undoes", async () => {
  const site = await newSite();
  const args = [
    "import",
    onDisk("tip.csv", file("Time,Tip (m)", `${noon(1)},223`)),
    "--site",
    site,
    "--instrument",
    "P1",
  ];
  const dry = await runCli([...args, "--dry-run"]);
  expect(dry.status).toBe(1);
  expect(dry.stderr).toContain("Add --unit m or --unit m-elevation or --unit m-head.");

  const { id, added } = JSON.parse(
    (await runCli([...args, "--unit", "m-elevation", "--json"])).stdout,
  );
  expect(added).toBe(1);
  expect(await readingsOf(site)).toMatchObject([{ head: expect.closeTo(223 / 0.3048) }]);
  expect((await runCli(["import", "--site", site, "--undo", String(id)])).stdout).toContain(
    "Removed 1.",
  );
  expect(await readingsOf(site)).toEqual([]);
});

test("a process that is killed after writing its readings leaves no trace", async () => {
  const site = await newSite();
  const bytes = april({ 1: 8, 2: 9 });
  await withConnection(process.env.DATABASE_URL!, async (blocker) => {
    // The audit entry is written after the readings, so the import waits there.
    await blocker.query(`BEGIN; LOCK "AuditEntry"`);
    const running = startCli(["import", onDisk("killed.csv", bytes), "--site", site]);
    const waiting = () => db()
      .$queryRaw`SELECT 1 FROM pg_locks WHERE NOT granted AND relation = '"AuditEntry"'::regclass
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
    await expect.poll(waiting, { timeout: 50_000 }).toHaveLength(1);
    await running.kill();
  });
  expect(await valuesOf(site)).toEqual({});
  expect(await store(site, bytes)).toMatchObject({ added: 2, repeat: false });
});
