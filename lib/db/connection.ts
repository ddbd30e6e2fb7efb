import pg from "pg";
import { errorCode } from "@/lib/runtime/system";

/** The application name on the connections of a server or a worker, by which a restore knows them. */
export const SERVICE_NAME = "slipwatch service";

/** One plain connection in UTC, for work that Prisma cannot do: migrations, COPY and held locks. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    options: "-c timezone=UTC",
    connectionTimeoutMillis: 15_000,
  });
  // A lost connection also fails the next query, which is where it is reported.
  client.on("error", () => {});
  try {
    await client.connect();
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
