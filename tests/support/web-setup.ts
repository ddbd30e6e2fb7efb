import { ensureWebApp } from "@/scripts/steps";
import { findChromium } from "./chromium";

const NO_CHROMIUM =
  "Chromium was not found, so the browser tests were left out. Install it, or run: npx playwright-core install chromium";

/** Builds the web app, for the tests that start a server. */
export default async function setup() {
  const hasBrowser = Boolean(findChromium());
  if (!hasBrowser && process.env.CI) throw new Error(NO_CHROMIUM);
  if (!process.env.SLIPWATCH_TEST_DEV_PORT) await ensureWebApp();
  return () => {
    if (!hasBrowser) console.warn(NO_CHROMIUM);
  };
}
