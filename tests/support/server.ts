import { freePort } from "@/lib/runtime/ports";
import { runCli, startCli, type Environment } from "./cli";
import { createDatabase } from "./database";

/** For work on a page: serves it from source on this port, and so needs no build. */
const DEV_PORT = process.env.SLIPWATCH_TEST_DEV_PORT;

export type TestServer = Awaited<ReturnType<typeof startServer>>;

async function createAdminToken(env: Environment) {
  const args = ["token", "create", "--role", "admin", "--name", "Tests"];
  const { status, stdout, stderr } = await runCli(args, env);
  if (status !== 0) throw new Error(stderr);
  return stdout.trim();
}

/**
 * Runs `slipwatch serve` on a free port, for tests in tests/e2e and tests/browser. Unless `env`
 * says otherwise, it has a new database and no example site.
 */
export async function startServer(env: Environment = {}, flags: string[] = []) {
  const port = env.PORT ?? DEV_PORT ?? String(await freePort());
  const databaseUrl = env.DATABASE_URL ?? (await createDatabase());
  const settings = { SLIPWATCH_EXAMPLE: "off", ...env, PORT: port, DATABASE_URL: databaseUrl };
  const { waitFor, output, stop, kill } = startCli(
    ["serve", ...flags, ...(DEV_PORT ? ["--dev"] : [])],
    settings,
  );
  try {
    const [token] = await Promise.all([createAdminToken(settings), waitFor("is running at")]);
    return { url: `http://127.0.0.1:${port}`, databaseUrl, token, output, stop, kill };
  } catch (error) {
    await stop();
    throw error;
  }
}
