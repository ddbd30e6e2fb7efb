import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { withConnection } from "@/lib/platform/db/connection";
import { leaseEmbeddedDatabase } from "@/lib/platform/db/embedded";
import { migrate } from "@/lib/platform/db/migrate";
import { ensureBundle } from "@/scripts/steps";

declare module "vitest" {
  interface ProvidedContext {
    /** `server` makes and drops databases; `template` is a migrated one, to be copied. */
    postgres: { server: string; template: string };
  }
}

/** Builds the command line and starts one PostgreSQL for the project's test files to share. */
export default async function setup(project: TestProject) {
  await ensureBundle();
  const folder = await mkdtemp(path.join(tmpdir(), "slipwatch-test-"));
  const lease = await leaseEmbeddedDatabase(folder);
  async function teardown() {
    await lease.release();
    await rm(folder, { recursive: true });
  }

  try {
    await withConnection(lease.url, async (client) => {
      // This data need not outlive a power cut.
      await client.query("ALTER SYSTEM SET fsync = off");
      await client.query("SELECT pg_reload_conf()");
      await client.query("CREATE DATABASE migrated");
    });
    await migrate(new URL("migrated", lease.url).href);
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("postgres", { server: lease.url, template: "migrated" });
  return teardown;
}
