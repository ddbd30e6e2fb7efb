import { readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { beforeAll, expect, test, vi } from "vitest";
import { restoreBackup } from "@/lib/platform/db/backup/restore";
import { writeBackup } from "@/lib/platform/db/backup/write";
import { SERVICE_NAME, withConnection } from "@/lib/platform/db/connection";
import { migrate } from "@/lib/platform/db/migrate";
import { runCli } from "../../support/cli";
import { createDatabase, query } from "../../support/database";
import { useScratchFolder } from "../../support/scratch";
import { FIRST, migration, SECOND } from "./made-up-migrations";

const LOG = `"A ""log"""`;
const folder = useScratchFolder();
const backup = path.join(folder, "banks.backup");
let original: string;

const emptyDatabase = () => createDatabase({ migrated: false });
const restore = (url: string, file: string, options = {}) =>
  restoreBackup(url, file, { migrations: [FIRST], ...options });

async function migrated() {
  const url = await emptyDatabase();
  await migrate(url, [FIRST]);
  return url;
}

async function contents(url: string) {
  return Promise.all(
    [`"Bank"`, LOG].map((table) => query(url, `SELECT t::text FROM ${table} t ORDER BY id`)),
  );
}

function fileOf(bytes: Buffer | string) {
  const file = path.join(folder, "altered");
  writeFileSync(file, bytes);
  return file;
}

beforeAll(async () => {
  original = await migrated();
  await query(original, `INSERT INTO "Bank" (name, side) VALUES ('Rivière Rouge', 'left')`);
  const notes = ["\\.", "ends in \\.", "a\n\\.\nb\r\n", "\\N", "", null, "🌊\t".repeat(50_000)];
  await query(
    original,
    `INSERT INTO ${LOG}
     SELECT n, 2, '1969-04-26 14:05:00.123Z', 0.1::float8 * n, '{a,"b c"}', '{"k": "\\n"}', '\\x00ff',
       CASE WHEN n <= 7 THEN ($1::text[])[n] ELSE md5(n::text) END
     FROM generate_series(1, 3000) n`,
    [notes],
  );
  await query(original, `UPDATE "Bank" SET "bestLog" = 3`);
  await writeBackup(original, backup);
});

test("a restore brings back every value, key and counter", async () => {
  const url = await emptyDatabase();
  expect(await restore(url, backup)).toMatchObject({ rows: 3002, leftOut: [] });
  expect(await contents(url)).toEqual(await contents(original));
  expect(await query(url, `INSERT INTO "Bank" DEFAULT VALUES RETURNING id`)).toEqual([{ id: 3 }]);
  await expect(query(url, `DELETE FROM "Bank"`)).rejects.toThrow("foreign key");
});

test("only its owner may read a backup", () => {
  expect(statSync(backup).mode & 0o077).toBe(0);
});

test("an older backup is migrated forward, and a newer one is refused", async () => {
  const url = await emptyDatabase();
  await restore(url, backup, { migrations: [FIRST, SECOND] });
  expect(await query(url, `SELECT title FROM "Bank" WHERE id = 2`)).toEqual([
    { title: "RIVIÈRE ROUGE" },
  ]);

  const newer = path.join(folder, "newer.backup");
  await writeBackup(url, newer);
  await expect(restore(url, newer, { replace: true })).rejects.toThrow("backup is newer");

  // Going back a version.
  await restore(url, backup, { replace: true });
  expect(await contents(url)).toEqual(await contents(original));
});

test("a backup is of one moment, though writes go on", async () => {
  const url = await migrated();
  const file = path.join(folder, "busy.backup");
  await withConnection(url, async (writer) => {
    // The lock stops the backup between its two tables.
    await writer.query(`BEGIN; LOCK TABLE "Bank"`);
    const writing = writeBackup(url, file);
    await vi.waitFor(
      async () =>
        expect(
          (
            await writer.query(
              `SELECT FROM pg_locks WHERE NOT granted AND relation = '"Bank"'::regclass`,
            )
          ).rowCount,
        ).toBe(1),
      30_000,
    );
    await writer.query(
      `INSERT INTO ${LOG} (id) VALUES (1); UPDATE "Bank" SET "bestLog" = 1; COMMIT`,
    );
    await writing;
  });
  await restore(url, file, { replace: true });
  expect(await query(url, `SELECT "bestLog" FROM "Bank"`)).toEqual([{ bestLog: null }]);
});

test("a refused or failed restore changes nothing", async () => {
  const url = await migrated();
  const before = await contents(url);
  const replacing = (file: string, options = {}) =>
    restore(url, file, { replace: true, ...options });
  const whole = readFileSync(backup);
  const text = gunzipSync(whole).toString();

  await expect(restore(url, backup)).rejects.toThrow("Add --replace");
  for (const length of [0, 5, 200, whole.length >> 1, whole.length - 1]) {
    await expect(replacing(fileOf(whole.subarray(0, length)))).rejects.toThrow("damaged");
  }
  for (const at of [30, whole.length >> 1, whole.length - 6]) {
    const flipped = Buffer.from(whole);
    flipped[at] ^= 0x10;
    await expect(replacing(fileOf(flipped))).rejects.toThrow("damaged");
  }
  for (const edited of [text.slice(0, -3), `${text}more\n`]) {
    await expect(replacing(fileOf(gzipSync(edited)))).rejects.toThrow("damaged");
  }
  await expect(replacing(fileOf("time,value\n"))).rejects.toThrow("not a Slipwatch backup");
  await expect(
    replacing(fileOf(gzipSync(text.replace('"version":1', '"version":2')))),
  ).rejects.toThrow("backup is newer");
  await expect(replacing(fileOf(gzipSync(text.replace("\tleft", "\tup"))))).rejects.toThrow("enum");
  await expect(
    replacing(backup, { migrations: [FIRST, migration("2_faulty", "SELECT 1 / 0")] }),
  ).rejects.toThrow("2_faulty failed");
  await withConnection(`${url}?application_name=${SERVICE_NAME}`, () =>
    expect(replacing(backup)).rejects.toThrow("Stop it first"),
  );

  expect(await contents(url)).toEqual(before);
});

test("another program's tables are never overwritten, and do not spoil a backup", async () => {
  const foreign = await emptyDatabase();
  await query(foreign, "CREATE TABLE invoices AS SELECT 1 AS id");
  await expect(restore(foreign, backup, { replace: true })).rejects.toThrow("another program's");

  const file = path.join(folder, "mixed.backup");
  await expect(writeBackup(foreign, file)).rejects.toThrow("nothing to back up");
  await migrate(foreign, [FIRST]);
  await writeBackup(foreign, file);
  expect(await restore(await emptyDatabase(), file)).toMatchObject({ leftOut: ["invoices"] });
});

test("a backup replaces only an earlier backup", async () => {
  const file = fileOf("field notes");
  await expect(writeBackup(original, file)).rejects.toThrow("is not a Slipwatch backup");
  expect(readFileSync(file, "utf8")).toBe("field notes");
  expect(await writeBackup(original, fileOf(readFileSync(backup)))).toEqual({ rows: 3002 });
});

test("the commands carry Slipwatch's own schema to another database", async () => {
  const [from, to] = [await createDatabase(), await emptyDatabase()];
  const file = path.join(folder, "own.backup");
  await query(from, `INSERT INTO "Setting" VALUES ('probe', 'kept')`);
  expect(await runCli(["backup", file], { DATABASE_URL: from })).toMatchObject({ status: 0 });
  expect(await runCli(["restore", file], { DATABASE_URL: to })).toMatchObject({ status: 0 });
  expect(await query(to, `SELECT value FROM "Setting"`)).toEqual([{ value: "kept" }]);
});
