import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The headless shell comes first, as it needs a third less of the processor. */
const COMMANDS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The system's Chromium, or else Playwright's. CHROMIUM_PATH names another. */
export function findChromium(): string | undefined {
  if (process.env.CHROMIUM_PATH) return [process.env.CHROMIUM_PATH].find(existsSync);
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = COMMANDS.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  // Playwright is slow to load, and every run of the tests asks this.
  const playwrights = () =>
    createRequire(import.meta.url)("playwright-core").chromium.executablePath();
  return [...onPath, ON_MACOS].find(existsSync) ?? [playwrights()].find(existsSync);
}
