import { Readable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import type pg from "pg";
import copy from "pg-copy-streams";
import { SERVICE_NAME, withConnection } from "../connection";
import {
  appliedMigrations,
  applyMigration,
  lockMigrations,
  pendingMigrations,
  readMigrations,
  type Migration,
} from "../migrate";
import {
  copyTarget,
  dropEverything,
  listForeignKeys,
  listTables,
  liftTimeLimits,
  quote,
} from "./catalogue";
import { readBackup, type BackupReader } from "./format";

interface Options {
  /** Allows the data that is there to be lost. */
  replace?: boolean;
  migrations?: Migration[];
}

export interface Restored {
  createdAt: string;
  rows: number;
  /** Tables that someone added beside Slipwatch's own, and that no migration creates. */
  leftOut: string[];
}

function skip(rows: AsyncIterable<Buffer>): Promise<void> {
  return finished(Readable.from(rows).resume());
}

/** Damage is reported as damage, and not as whatever PostgreSQL would make of a garbled row. */
function checkWhole(file: string): Promise<void> {
  return readBackup(file, async ({ manifest, nextTable, expectEnd }) => {
    for (let left = manifest.tables.length; left > 0; left--) await skip(nextTable());
    await expectEnd();
  });
}

async function refuseWhileInUse(client: pg.Client): Promise<void> {
  const { rowCount } = await client.query(
    "SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1",
    [SERVICE_NAME],
  );
  if (rowCount)
    throw new Error("A Slipwatch server or worker is using the database. Stop it first.");
}

async function refuseToLoseData(
  client: pg.Client,
  first: Migration,
  replace = false,
): Promise<void> {
  const tables = await listTables(client);
  const ours = (await appliedMigrations(client)).some(({ name }) => name === first.name);
  if (tables.length > 0 && !ours) {
    throw new Error("The database holds another program's tables. Give Slipwatch one of its own.");
  }
  for (const { name } of replace ? [] : tables) {
    await client.query(`LOCK TABLE ${quote(name)}`);
    if ((await client.query(`SELECT FROM ${quote(name)} LIMIT 1`)).rowCount) {
      throw new Error("The database already holds data. Add --replace to overwrite all of it.");
    }
  }
}

async function load(client: pg.Client, reader: BackupReader): Promise<Restored> {
  const { createdAt, tables, sequences } = reader.manifest;
  const restored: Restored = { createdAt, rows: 0, leftOut: [] };
  const known = (await listTables(client)).map(({ name }) => name);
  // With the keys off, tables load in any order, and each key is then checked in one pass.
  const foreignKeys = await listForeignKeys(client);
  for (const { drop } of foreignKeys) await client.query(drop);
  // A migration may have put rows in, which the backup has too.
  await client.query(`TRUNCATE ${known.map(quote).join()}`);

  for (const table of tables) {
    if (known.includes(table.name)) {
      const stream = client.query(copy.from(`COPY ${copyTarget(table)} FROM STDIN`));
      await pipeline(reader.nextTable(), stream);
      restored.rows += stream.rowCount;
    } else {
      await skip(reader.nextTable());
      restored.leftOut.push(table.name);
    }
  }
  await reader.expectEnd();

  for (const { add } of foreignKeys) await client.query(add);
  for (const { name, value } of sequences) {
    await client.query("SELECT setval(to_regclass($1), $2)", [quote(name), value]);
  }
  // Without statistics, the first pages would be planned as if the tables were empty.
  await client.query(`ANALYZE ${known.map(quote).join()}`);
  return restored;
}

/**
 * Rebuilds the schema as it was at the backup, loads the rows, and migrates them to this version.
 * It is all one transaction, so a restore that fails or is killed changes nothing.
 */
export async function restoreBackup(
  url: string,
  file: string,
  { replace, migrations }: Options = {},
): Promise<Restored> {
  const known = migrations ?? (await readMigrations());
  await checkWhole(file);
  return readBackup(file, (reader) => {
    const later = pendingMigrations("backup", reader.manifest.migrations, known);
    return withConnection(url, async (client) => {
      await liftTimeLimits(client);
      await lockMigrations(client);
      await refuseWhileInUse(client);
      await client.query("BEGIN");
      await refuseToLoseData(client, known[0], replace);
      await dropEverything(client);
      for (const migration of known) {
        if (!later.includes(migration)) await applyMigration(client, migration);
      }
      const restored = await load(client, reader);
      for (const migration of later) await applyMigration(client, migration);
      await client.query("COMMIT");
      return restored;
    });
  });
}
