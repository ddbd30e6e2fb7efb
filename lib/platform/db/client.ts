import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { MINUTE, SECOND } from "@/lib/common/time";
import { setUpSession } from "./connection";
import { type Prisma, PrismaClient } from "./generated/client";

/** The client, or one of its transactions. */
export type Tx = Prisma.TransactionClient;

const CONNECTIONS = 24;

// The web server's bundles each hold a copy of this module, and must share one pool.
const shared = globalThis as { slipwatchDb?: { pool: pg.Pool; client: PrismaClient } };

function open(): { pool: pg.Pool; client: PrismaClient } {
  const connectionString = process.env.DATABASE_URL;
  if (!connectionString) throw new Error("There is no database. Start with `slipwatch serve`.");
  const pool = new pg.Pool({
    connectionString,
    onConnect: setUpSession,
    // One connection stays, by which a restore can tell that an idle server is running.
    min: 1,
    allowExitOnIdle: true,
    // Otherwise a firewall may drop that one silently.
    keepAlive: true,
    keepAliveInitialDelayMillis: MINUTE,
    max: CONNECTIONS,
    connectionTimeoutMillis: 15 * SECOND,
  });
  // A lost connection also fails its next query, which is where it is reported.
  pool.on("error", () => {});
  pool.on("connect", (connection) => connection.on("error", () => {}));
  return { pool, client: new PrismaClient({ adapter: new PrismaPg(pool) }) };
}

export function db(): PrismaClient {
  return (shared.slipwatchDb ??= open()).client;
}

export function pool(): pg.Pool {
  return (shared.slipwatchDb ??= open()).pool;
}

/** The time-out is long because an import is one transaction. */
export function transaction<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
  return db().$transaction(work, { maxWait: 15 * SECOND, timeout: 30 * MINUTE });
}

export async function closeDb(): Promise<void> {
  const opened = shared.slipwatchDb;
  shared.slipwatchDb = undefined;
  await opened?.client.$disconnect();
  await opened?.pool.end();
}
