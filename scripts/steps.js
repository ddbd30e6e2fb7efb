// What a checkout needs before it can run. Each step does nothing when its output is current.
import { rm } from "node:fs/promises";
import path from "node:path";
import { bundle } from "./bundle.js";
import { writeDeclarations } from "./declarations.js";
import { buildIfStale, listFiles } from "./fingerprint.js";
import { ensureInstalled } from "./install.js";
import { ROOT, runInstalledTool, runTool } from "./shell.js";

const TOOLING = ["package-lock.json", "tsconfig.json", "scripts/steps.js"];

export async function ensurePrismaClient() {
  await ensureInstalled();
  await buildIfStale({
    name: "client",
    inputs: ["prisma/schema.prisma", "node_modules/prisma/package.json"],
    output: "lib/platform/db/generated",
    // Generating needs no schema engine, but Prisma downloads one unless this names some file.
    build: () =>
      runInstalledTool("prisma/build/index.js", ["generate"], {
        PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      }),
  });
}

/** The types of the browser's calls to the API. Only the type checker reads them. */
export async function ensureApiTypes() {
  await ensurePrismaClient();
  await buildIfStale({
    name: "api-types",
    inputs: ["app/api", "lib", "scripts/api-types.ts", ...TOOLING],
    output: "dist/tools",
    async build() {
      const folders = listFiles("app/api/v1").flatMap(
        (file) => /^app\/api\/v1\/(.+)\/route\.ts$/.exec(file)?.[1] ?? [],
      );
      await bundle({ "api-types": "scripts/api-types.ts" }, "tools");
      await runTool(process.execPath, [
        "dist/tools/api-types.js",
        "dist/tools/openapi.d.ts",
        ...folders,
      ]);
    },
  });
}

function threadEntryPoints() {
  const sources = listFiles("lib").filter((file) => file.endsWith(".thread.ts"));
  return Object.fromEntries(
    sources.map((file) => [`${path.basename(file, ".thread.ts")}-thread`, file]),
  );
}

/** The command line and the worker threads. */
export async function ensureBundle() {
  await ensurePrismaClient();
  await buildIfStale({
    name: "bundle",
    inputs: ["lib", "package.json", "scripts/bundle.js", ...TOOLING],
    output: "dist",
    build: () => bundle({ cli: "lib/entry/cli/main.ts", ...threadEntryPoints() }),
  });
}

/** What `import ... from "slipwatch"` gives, with its types. */
export async function ensureLibrary() {
  await ensureInstalled();
  await buildIfStale({
    name: "library",
    inputs: [
      "lib/analysis/stability",
      "scripts/declarations.js",
      "tsconfig.library.json",
      ...TOOLING,
    ],
    output: "dist/library",
    async build() {
      await rm(path.join(ROOT, "dist/library"), { recursive: true, force: true });
      await bundle({ index: "lib/analysis/stability/index.ts" }, "library");
      await writeDeclarations("dist/library/types");
    },
  });
}

export async function ensureWebApp() {
  await ensurePrismaClient();
  await buildIfStale({
    name: "web",
    inputs: [
      ...["app", "components", "lib", "public", "proxy.ts"],
      ...["next.config.js", "postcss.config.js", ...TOOLING],
    ],
    output: ".next",
    async build() {
      console.error("Building the web app (about a minute)...");
      // Turbopack's output holds symbolic links, which npm pack drops.
      await runInstalledTool("next/dist/bin/next", ["build", "--webpack"], {
        NODE_ENV: "production",
        // Webpack makes much short-lived garbage, and is quicker with more room for it.
        NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --max-semi-space-size=64`,
      });
    },
  });
}

/** @param {string[]} args The command line, after `slipwatch`. */
export async function ensureReadyFor([command, ...options]) {
  await ensureBundle();
  const skipsBuiltApp = options.some((option) => ["--dev", "--help", "-h"].includes(option));
  if (command === "serve" && !skipsBuiltApp) await ensureWebApp();
}
