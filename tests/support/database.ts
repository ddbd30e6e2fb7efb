import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, inject } from "vitest";
import { withConnection } from "@/lib/platform/db/connection";

/** A new database on the test server, which is thrown away with all it holds after the run. */
export async function createDatabase({ migrated = true } = {}) {
  const { server, template } = inject("postgres");
  const name = `test_${randomBytes(6).toString("hex")}`;
  await withConnection(server, (client) =>
    client.query(`CREATE DATABASE ${name} TEMPLATE ${migrated ? template : "template0"}`),
  );
  return new URL(name, server).href;
}

/** Gives the test file a migrated database of its own, in DATABASE_URL. Call it at the top. */
export function useDatabase() {
  beforeAll(async () => {
    process.env.DATABASE_URL = await createDatabase();
  });
  afterAll(async () => {
    const { closeDb } = await import("@/lib/platform/db/client");
    await closeDb();
  });
}

/** The rows that one statement gives. */
export async function query(url: string, sql: string, values: unknown[] = []) {
  return (await withConnection(url, (client) => client.query(sql, values))).rows;
}
