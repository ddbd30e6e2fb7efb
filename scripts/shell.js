import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";

export const ROOT = path.dirname(import.meta.dirname);

/**
 * Runs a build tool in the checkout. Its output is shown only if it fails, since standard output
 * belongs to the command that the user asked for.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [environment]
 * @returns {Promise<void>}
 */
export async function runTool(command, args, environment = {}) {
  const child = spawn(command, args, {
    cwd: ROOT,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1", ...environment },
    stdio: ["ignore", "pipe", "pipe"],
    // On Windows npm is a batch file.
    shell: command === "npm" && process.platform === "win32",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${[command, ...args].join(" ")} failed:\n${output}`);
}

/**
 * @param {string} script A path under node_modules.
 * @param {string[]} args
 * @param {Record<string, string>} [environment]
 * @returns {Promise<void>}
 */
export function runInstalledTool(script, args, environment) {
  return runTool(process.execPath, [path.join("node_modules", script), ...args], environment);
}
