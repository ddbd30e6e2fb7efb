import { createWriteStream, rmSync } from "node:fs";
import { rename, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import copy from "pg-copy-streams";
import { withConnection } from "../connection";
import { appliedMigrations, lockMigrations } from "../migrate";
import { copyTarget, listSequences, listTables, liftTimeLimits } from "./catalogue";
import { END_OF_TABLE, isBackup, manifestLine, type Manifest } from "./format";

async function refuseToOverwrite(file: string): Promise<void> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats || (stats.isFile() && (stats.size === 0 || (await isBackup(file))))) return;
  throw new Error(`${file} exists and is not a Slipwatch backup. Name another file.`);
}

/** Starts the one snapshot that the whole backup reads. Writers are not held up. */
async function openSnapshot(client: pg.Client): Promise<Manifest> {
  await liftTimeLimits(client);
  await lockMigrations(client);
  await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0) throw new Error("The database holds nothing to back up.");
  return {
    createdAt: new Date().toISOString(),
    migrations,
    tables: await listTables(client),
    sequences: await listSequences(client),
  };
}

/** Writes beside `file` and renames, so that a backup that fails leaves the last one whole. */
export async function writeBackup(url: string, file: string): Promise<{ rows: number }> {
  await refuseToOverwrite(file);
  let rows = 0;

  async function* contents(client: pg.Client, manifest: Manifest): AsyncIterable<Buffer | string> {
    yield manifestLine(manifest);
    for (const table of manifest.tables) {
      const stream = client.query(copy.to(`COPY ${copyTarget(table)} TO STDOUT`));
      yield* stream;
      rows += stream.rowCount;
      yield END_OF_TABLE;
    }
  }

  const draft = `${file}.${process.pid}.partial`;
  const removeDraft = (): void => rmSync(draft, { force: true });
  process.once("exit", removeDraft);
  try {
    await withConnection(url, async (client) => {
      const manifest = await openSnapshot(client);
      // It holds password hashes and the keys of outside services.
      const output = createWriteStream(draft, { mode: 0o600, flush: true });
      await pipeline(contents(client, manifest), createGzip(), output);
    });
    await rename(draft, file);
    return { rows };
  } finally {
    process.off("exit", removeDraft);
    removeDraft();
  }
}
