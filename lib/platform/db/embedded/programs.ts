import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Account } from "./account";
import type { Binaries } from "./binaries";

export interface Runner {
  binaries: Binaries;
  account: Account | undefined;
}

export const LOG_FILE = "postgres.log";

/** PGDATA, PGPORT and the like describe some other server, and the locale may not be installed. */
function cleanEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("PG"));
  return { ...Object.fromEntries(kept), LC_ALL: "C", TZ: "UTC" } as unknown as NodeJS.ProcessEnv;
}

function describeFailure(output: string): string {
  const lines = output.trim().split("\n");
  const cause = lines.find((line) => /FATAL:|PANIC:|error/.test(line)) ?? lines.at(-1);
  return cause?.replace(/^.*(FATAL|PANIC):\s*/, "") || "it gave no reason";
}

/**
 * Runs one of PostgreSQL's programs on `folder`, adding its output to the log there.
 *
 * `args` is given the path by which the program reaches the folder. An unprivileged account may be
 * barred from the folder's parents, whose permissions are not ours to loosen. So root opens the
 * folder, and the program reaches it through the inherited descriptor.
 */
export async function runProgram(
  { binaries, account }: Runner,
  program: "initdb" | "pg_ctl",
  folder: string,
  args: (dir: string) => string[],
): Promise<void> {
  const logFile = path.join(folder, LOG_FILE);
  const output = openSync(logFile, "a");
  const logStart = statSync(logFile).size;
  const handle = account && process.platform === "linux" ? [openSync(folder, "r")] : [];
  const dir = handle.length > 0 ? "/proc/self/fd/3" : folder;
  try {
    const child = spawn(path.join(binaries.folder, program), args(dir), {
      ...account,
      cwd: binaries.folder,
      env: cleanEnvironment(),
      stdio: ["ignore", output, output, ...handle],
      // Ctrl-C is for Slipwatch, which stops the database last.
      detached: true,
      windowsHide: true,
    });
    const [status] = await once(child, "exit");
    if (status === 0) return;
    const reason = describeFailure(readFileSync(logFile).subarray(logStart).toString());
    throw new Error(`The embedded PostgreSQL failed: ${reason}. Its log is ${logFile}.`);
  } finally {
    [output, ...handle].forEach((descriptor) => closeSync(descriptor));
  }
}
