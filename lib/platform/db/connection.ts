import pg from "pg";
import { errorCode } from "@/lib/platform/runtime/system";

/** The application name on the connections of a server or a worker, by which a restore knows them. */
export const SERVICE_NAME = "slipwatch service";

/**
 * Exact text for times and numbers. Under any other zone, Prisma's adapter stores times hours off.
 * It is not sent as start-up options, which those in a URL replace and some poolers refuse.
 */
export async function setUpSession(client: pg.ClientBase): Promise<void> {
  await client.query(`
    SET TimeZone = 'UTC'; SET DateStyle = ISO; SET IntervalStyle = postgres;
    SET extra_float_digits = 3`);
}

/** One plain connection, for work that Prisma cannot do: migrations, COPY and held locks. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: 15_000,
  });
  // A lost connection also fails the next query, which is where it is reported.
  client.on("error", () => {});
  try {
    await client.connect();
    await setUpSession(client);
    return client;
  } catch (error) {
    await client.end();
    const refused = errorCode(error) === "ECONNREFUSED" || !(error instanceof Error);
    const reason = refused ? "nothing answers there" : error.message;
    throw new Error(`Cannot connect to PostgreSQL at ${client.host}:${client.port}: ${reason}.`, {
      cause: error,
    });
  }
}

export async function withConnection<T>(
  url: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
