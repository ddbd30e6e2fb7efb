import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

/** An empty folder that is removed after the test file. Call it at the top. */
export function useScratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "slipwatch-test-"));
  afterAll(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
