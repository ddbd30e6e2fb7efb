import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { packagePath } from "@/lib/platform/runtime/paths";
import { withConnection } from "./connection";

export interface MigrationRecord {
  name: string;
  checksum: string;
}

export interface Migration extends MigrationRecord {
  sql: string;
}

/** The key that Prisma's own tools lock, so that they and Slipwatch wait for each other. */
const MIGRATION_LOCK = 72707369;

export const HISTORY_TABLE = "_prisma_migrations";

/** The migrations that this version ships, oldest first. */
export async function readMigrations(
  folder = packagePath("prisma", "migrations"),
): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => {
      const text = await readFile(path.join(folder, name, "migration.sql"), "utf8");
      // Git on Windows may change the line ends, which must not change the checksum.
      const sql = text.replaceAll("\r\n", "\n");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    }),
  );
}

export async function appliedMigrations(client: pg.Client): Promise<MigrationRecord[]> {
  const history = await client.query("SELECT WHERE to_regclass($1) IS NOT NULL", [HISTORY_TABLE]);
  if (history.rowCount === 0) return [];
  const { rows } = await client.query<MigrationRecord>(
    `SELECT migration_name AS name, checksum FROM ${HISTORY_TABLE}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return rows;
}

/** What `subject` (a database or a backup) still lacks. Refuses a history that is not ours. */
export function pendingMigrations(
  subject: string,
  applied: MigrationRecord[],
  known: Migration[],
): Migration[] {
  for (const { name, checksum } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) {
      throw new Error(
        `The ${subject} is newer than this version of Slipwatch: it has the migration ${name}. Upgrade Slipwatch.`,
      );
    }
    if (ours.checksum !== checksum) {
      throw new Error(
        `The migration ${name} has changed since it was applied to the ${subject}. Put the original file back.`,
      );
    }
  }
  return known.filter(({ name }) => !applied.some((record) => record.name === name));
}

/** Holds off every other migration until the connection closes. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
}

/** Runs a migration and records it as Prisma would, inside the caller's transaction. */
export async function applyMigration(client: pg.Client, migration: Migration): Promise<void> {
  await client.query(`CREATE TABLE IF NOT EXISTS ${HISTORY_TABLE} (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`);
  await client.query(migration.sql).catch((error: Error) => {
    throw new Error(`The migration ${migration.name} failed and was undone: ${error.message}.`, {
      cause: error,
    });
  });
  await client.query(
    `INSERT INTO ${HISTORY_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), migration.checksum, migration.name],
  );
}

/** Brings the database up to this version. Safe to run from several processes at once. */
export async function migrate(url: string, migrations?: Migration[]): Promise<void> {
  const known = migrations ?? (await readMigrations());
  await withConnection(url, async (client) => {
    const pending = async (): Promise<Migration[]> =>
      pendingMigrations("database", await appliedMigrations(client), known);
    // A backup holds the lock for as long as it takes, and nothing should wait for that in vain.
    if ((await pending()).length > 0) await lockMigrations(client);
    // Services queue jobs inside their own transactions, so the queue must exist before any worker.
    await runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
    for (const migration of await pending()) {
      await client.query("BEGIN");
      await applyMigration(client, migration);
      await client.query("COMMIT");
    }
  });
}
