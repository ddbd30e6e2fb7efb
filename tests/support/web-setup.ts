import { ensureWebApp } from "@/scripts/steps";
import { findChromium } from "./chromium";

const NO_CHROMIUM =
  "Chromium was not found, so the browser tests were left out. Install it, or run: npx playwright-core install chromium";

/** Begins to build the web app, which goes on while the tests that need no server run. */
export default function setup() {
  const hasBrowser = Boolean(findChromium());
  if (!hasBrowser && process.env.CI) throw new Error(NO_CHROMIUM);
  // A build that fails is tried again by the tests that need it, and they report why.
  const building = ensureWebApp().catch(() => {});
  return async () => {
    await building;
    if (!hasBrowser) console.warn(NO_CHROMIUM);
  };
}
