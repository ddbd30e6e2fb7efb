import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { withFileLock } from "../lib/platform/runtime/lock.js";
import { ROOT, runTool } from "./shell.js";

/** Left behind by an installation that was interrupted, whose packages may be half written. */
const UNFINISHED = path.join(ROOT, ".install.unfinished");

/** @param {string} file */
function readJson(file) {
  const full = path.join(ROOT, file);
  return existsSync(full) ? JSON.parse(readFileSync(full, "utf8")) : undefined;
}

/** Whether every package that the lock file requires is installed, at its version. */
function isInstalled() {
  const installed = readJson("node_modules/.package-lock.json")?.packages;
  if (!installed || existsSync(UNFINISHED)) return false;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([place, { version, optional }]) => !place || optional || installed[place]?.version === version,
  );
}

export async function ensureInstalled() {
  if (isInstalled()) return;
  await withFileLock(path.join(ROOT, ".install.lock"), async () => {
    if (isInstalled()) return;
    console.error("Installing packages (about a minute)...");
    const afresh = existsSync(UNFINISHED) || !existsSync(path.join(ROOT, "node_modules"));
    writeFileSync(UNFINISHED, "");
    // No install script is needed, and Prisma's would download an engine.
    const options = ["--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"];
    await runTool("npm", [...(afresh ? ["ci"] : ["install", "--no-save"]), ...options]);
    rmSync(UNFINISHED);
  });
}
