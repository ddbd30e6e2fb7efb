import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { withDatabase } from "@/lib/entry/cli/database";

/** Runs a benchmark on a new embedded database, with the usual settings, and then deletes it. */
export async function withScratchDatabase(work: () => Promise<void>): Promise<void> {
  const folder = await mkdtemp(path.join(tmpdir(), "slipwatch-bench-"));
  Object.assign(process.env, { SLIPWATCH_DATA: folder, DATABASE_URL: "" });
  try {
    await withDatabase(work);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
