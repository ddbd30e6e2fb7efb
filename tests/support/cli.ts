import { spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "@/lib/platform/runtime/paths";

export type Environment = Record<string, string | undefined>;

/** The settings of whoever runs the tests must not reach the commands under test. */
function inheritedEnvironment() {
  const setting = /^(SLIPWATCH_(?!LOG_LEVEL)|PORT$|HOST$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !setting.test(name)));
}

/**
 * Starts the built command line, and leaves it running. It has the test file's database, if there
 * is one; for an embedded one, give `{ DATABASE_URL: "", SLIPWATCH_DATA }`.
 */
export function startCli(args: string[], env: Environment = {}) {
  const child = spawn(process.execPath, [packagePath("dist", "cli.js"), ...args], {
    env: { ...inheritedEnvironment(), ...env } as NodeJS.ProcessEnv,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const printed = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (printed.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (printed.stderr += text));

  const killOrphan = () => child.kill("SIGKILL");
  process.once("exit", killOrphan);
  const finished = once(child, "close").then(([status]) => {
    process.off("exit", killOrphan);
    return { status: status as number | null, ...printed };
  });
  const output = () => printed.stdout + printed.stderr;

  function signal(name: NodeJS.Signals) {
    child.kill(name);
    return finished;
  }

  /** Waits for text on standard output, and fails if the command ends without it. */
  function waitFor(text: string) {
    return new Promise<void>((resolve, reject) => {
      const look = () => printed.stdout.includes(text) && resolve();
      look();
      child.stdout.on("data", look);
      void finished.then(() => reject(new Error(`slipwatch ${args[0]} ended:\n${output()}`)));
    });
  }

  return { finished, output, waitFor, stop: () => signal("SIGINT"), kill: () => signal("SIGKILL") };
}

/** Runs `slipwatch ARGS` to its end, and gives `{ status, stdout, stderr }`. */
export function runCli(args: string[], env: Environment = {}) {
  return startCli(args, env).finished;
}
