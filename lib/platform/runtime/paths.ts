import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

function findPackageRoot(folder: string): string {
  if (existsSync(path.join(folder, "bin", "slipwatch.js"))) return folder;
  const parent = path.dirname(folder);
  if (parent === folder) throw new Error("This installation is incomplete. Install it again.");
  return findPackageRoot(parent);
}

// Next's build fixes import.meta.url to the machine that built it. The command line loads first
// in the same process, so it leaves its answer here for Next's copy of this module.
const shared = globalThis as { slipwatchRoot?: string };

/** A path inside the checkout or the installed package. */
export function packagePath(...parts: string[]): string {
  shared.slipwatchRoot ??= findPackageRoot(path.dirname(fileURLToPath(import.meta.url)));
  return path.join(shared.slipwatchRoot, ...parts);
}

/** The bundle of `NAME.thread.ts`, which a worker thread can load. */
export function threadFile(name: string): string {
  return packagePath("dist", `${name}-thread.js`);
}

/** A checkout keeps its own data. An installed package cannot, as npm replaces it whole. */
export function defaultDataFolder(): string {
  if (existsSync(packagePath("scripts", "steps.js"))) return packagePath(".data");
  const userData = process.env.XDG_DATA_HOME || path.join(homedir(), ".local", "share");
  return path.join(userData, "slipwatch");
}
