#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`slipwatch: Node 20.19 or newer is needed, and this is ${process.version}.`);
  process.exit(1);
}

// Prisma's use of pg raises one, about which a user can do nothing.
process.noDeprecation ||= !process.traceDeprecation;

// Next reads this file, too late for the port and the database, and other commands would miss it.
const settingsFile = fileURLToPath(new URL("../.env", import.meta.url));
if (existsSync(settingsFile)) process.loadEnvFile(settingsFile);

// A checkout builds what it lacks. An installed package comes built, without scripts/.
if (existsSync(new URL("../scripts/steps.js", import.meta.url))) {
  const { ensureReadyFor } = await import("../scripts/steps.js");
  await ensureReadyFor(process.argv.slice(2)).catch((error) => {
    console.error(`slipwatch: ${error.message}`);
    process.exit(1);
  });
}

await import(new URL("../dist/cli.js", import.meta.url).href);
