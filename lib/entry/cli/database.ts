import { existsSync } from "node:fs";
import path from "node:path";
import type { DatabaseLease, LeaseOptions } from "@/lib/platform/db/embedded";
import { settings } from "@/lib/platform/runtime/settings";
import { onStopRequest } from "@/lib/platform/runtime/signals";

/** What a shell reports for a command ended by Ctrl-C. */
const INTERRUPTED = 130;

/** Says so if there is no database yet, as when a command is run without the server's settings. */
export function missingDatabase(): string | undefined {
  const { databaseUrl, dataFolder } = settings();
  if (databaseUrl || existsSync(path.join(dataFolder, "postgres"))) return undefined;
  return `There is no database in ${dataFolder}. If the server uses another, set SLIPWATCH_DATA or DATABASE_URL as it has them.`;
}

/** For a command that has nothing to do in a new database, and so should not leave one behind. */
export function requireDatabase(): void {
  const missing = missingDatabase();
  if (missing) throw new Error(missing);
}

/** The database that the settings name: a PostgreSQL server, or else the embedded one. */
async function lease(options?: LeaseOptions): Promise<DatabaseLease> {
  const { databaseUrl, dataFolder } = settings();
  if (databaseUrl) return { url: databaseUrl, release: async () => {} };
  // The database's modules load on demand, so that commands without one start quickly.
  const { leaseEmbeddedDatabase } = await import("@/lib/platform/db/embedded");
  return leaseEmbeddedDatabase(dataFolder, options);
}

async function runMigrated<T>(url: string, work: () => Promise<T>): Promise<T> {
  const { closeDb } = await import("@/lib/platform/db/client");
  const { migrate } = await import("@/lib/platform/db/migrate");
  const configured = process.env.DATABASE_URL ?? "";
  process.env.DATABASE_URL = url;
  try {
    await migrate(url);
    return await work();
  } finally {
    await closeDb();
    process.env.DATABASE_URL = configured;
  }
}

/** Runs `work` on the database as it stands. Ctrl-C abandons the work, and releases the database. */
export async function withDatabaseUrl<T>(work: (url: string) => Promise<T>): Promise<T> {
  const leasing = lease();
  const endWatch = onStopRequest(() => {
    // Ending the process closes its connections, which undoes any open transaction.
    void leasing.then(({ release }) => release()).finally(() => process.exit(INTERRUPTED));
  });
  try {
    const { url, release } = await leasing;
    return await work(url).finally(release);
  } finally {
    endWatch();
  }
}

/** Runs a command with a migrated database behind `db()`, whether or not the server is running. */
export function withDatabase<T>(work: () => Promise<T>): Promise<T> {
  return withDatabaseUrl((url) => runMigrated(url, work));
}

/** The same for a command that runs until it is stopped, and that shuts down by itself. */
export async function withServiceDatabase(
  work: () => Promise<void>,
  options?: LeaseOptions,
): Promise<void> {
  const { SERVICE_NAME } = await import("@/lib/platform/db/connection");
  process.env.PGAPPNAME = SERVICE_NAME;
  const { url, release } = await lease(options);
  await runMigrated(url, work).finally(release);
}
