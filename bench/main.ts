// npm run bench [NAME...]: runs the `run()` that each bench/NAME.ts exports, or all of them.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { packagePath } from "@/lib/platform/runtime/paths";

const IN_THIS_PROCESS = "--in-this-process";

function knownNames(): string[] {
  return readdirSync(packagePath("bench"))
    .filter((file) => file.endsWith(".ts") && file !== "main.ts")
    .map((file) => file.replace(/\.ts$/, ""));
}

/** Each has a process of its own, so that none inherits another's heap or optimised code. */
function runApart(names: string[]): void {
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
  for (const name of names) {
    console.log(`\n${name}`);
    const args = ["--expose-gc", fileURLToPath(import.meta.url), IN_THIS_PROCESS, name];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}

const asked = process.argv.slice(2);
const known = knownNames();
const unknown = asked.find((name) => !known.includes(name));

if (asked[0] === IN_THIS_PROCESS) {
  const benchmark: { run(): Promise<void> | void } = await import(`../bench/${asked[1]}.ts`);
  await benchmark.run();
} else if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${known.join(", ")}.`);
  process.exitCode = 1;
} else {
  runApart(asked.length > 0 ? asked : known);
}
