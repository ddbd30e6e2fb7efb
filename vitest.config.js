import { defineConfig } from "vitest/config";

/** These start no database and build nothing. */
const PURE =
  "tests/{stability,studies,instruments,formats,domain,common,components}/**/*.test.{ts,tsx}";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    env: { SLIPWATCH_LOG_LEVEL: process.env.SLIPWATCH_LOG_LEVEL ?? "warn" },
    projects: [
      { extends: true, test: { name: "pure", include: [PURE] } },
      {
        extends: true,
        test: {
          name: "services",
          include: ["tests/**/*.test.ts"],
          exclude: [PURE],
          globalSetup: "tests/support/global-setup.ts",
        },
      },
    ],
  },
});
