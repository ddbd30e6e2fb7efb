import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { findChromium } from "./tests/support/chromium.ts";

/** These start no database and build nothing. */
const PURE = "tests/{common,analysis,monitoring,components,docs}/**/*.test.{ts,tsx}";
/** These wait for the web app to be built. */
const END_TO_END = "tests/e2e/**/*.test.ts";
const BROWSER = "tests/browser/**/*.test.ts";

const DATABASE_SETUP = "tests/support/global-setup.ts";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // More would run the shared PostgreSQL out of connections.
    maxWorkers: Math.min(availableParallelism(), 6),
    // Loading every module afresh for each file would take longer than most files' tests.
    isolate: false,
    setupFiles: ["tests/support/keep-environment.ts"],
    env: {
      SLIPWATCH_LOG_LEVEL: process.env.SLIPWATCH_LOG_LEVEL ?? "warn",
      // A test must never reach the database of whoever runs it.
      DATABASE_URL: "",
    },
    projects: [
      { extends: true, test: { name: "pure", include: [PURE] } },
      {
        extends: true,
        test: {
          name: "services",
          include: ["tests/**/*.test.ts"],
          exclude: [PURE, END_TO_END, BROWSER],
          globalSetup: DATABASE_SETUP,
        },
      },
      {
        extends: true,
        test: {
          name: "web",
          include: findChromium() ? [END_TO_END, BROWSER] : [END_TO_END],
          globalSetup: ["tests/support/web-setup.ts", DATABASE_SETUP],
          setupFiles: ["tests/support/await-build.ts"],
        },
      },
    ],
  },
});
