import { freePort } from "@/lib/platform/runtime/ports";
import { hashOf, newSecret } from "@/lib/services/accounts/secrets";
import { runCli, startCli, type Environment } from "./cli";
import { createDatabase, query } from "./database";
import { api } from "./web";

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/** Straight into a migrated database where there is one, which saves starting a command. */
async function createAdminToken(env: Environment, isMigrated: boolean) {
  if (isMigrated) {
    const token = newSecret();
    const columns = `(hash, name, role, "createdBy") VALUES ($1, 'Tests', 'admin', 'Tests')`;
    await query(env.DATABASE_URL!, `INSERT INTO "Token" ${columns}`, [hashOf(token)]);
    return token;
  }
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
  const port = env.PORT ?? String(await freePort());
  const databaseUrl = env.DATABASE_URL ?? (await createDatabase());
  const settings = { SLIPWATCH_EXAMPLE: "off", ...env, PORT: port, DATABASE_URL: databaseUrl };
  const { waitFor, ...running } = startCli(["serve", ...flags], settings);
  try {
    const [token] = await Promise.all([
      createAdminToken(settings, env.DATABASE_URL === undefined),
      waitFor("is running at"),
    ]);
    return { url: `http://127.0.0.1:${port}`, databaseUrl, token, ...running };
  } catch (error) {
    await running.stop();
    throw error;
  }
}

let shared: TestServer | undefined;

/**
 * A server with no sites and no people, which the test file must not stop. Starting one takes
 * longer than many files' tests, so the files that a process runs take turns on one.
 */
export async function emptyServer() {
  if (!shared) {
    const { kill } = (shared = await startServer());
    // This is how Vitest ends the process once it has run its last file.
    process.once("SIGTERM", () => void kill().then(() => process.kill(process.pid)));
  }
  const call = api(shared);
  for (const { id } of (await call("GET", "/sites")).sites) await call("DELETE", `/sites/${id}`);
  await query(shared.databaseUrl, `DELETE FROM "User"`);
  return shared;
}
