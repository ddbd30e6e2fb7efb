import { settings } from "@/lib/platform/runtime/settings";
import { leaseEmbeddedDatabase, type DatabaseLease, type LeaseOptions } from ".";

/** The database that the settings name: a PostgreSQL server, or else the embedded one. */
export async function leaseDatabase(options?: LeaseOptions): Promise<DatabaseLease> {
  const { databaseUrl, dataFolder } = settings();
  if (databaseUrl) return { url: databaseUrl, release: async () => {} };
  return leaseEmbeddedDatabase(dataFolder, options);
}
