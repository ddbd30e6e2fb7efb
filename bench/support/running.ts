/** The real server and worker, as processes of their own on the benchmark's database. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { SECOND } from "@/lib/common/time";
import { packagePath } from "@/lib/platform/runtime/paths";
import { freePort } from "@/lib/platform/runtime/ports";

export interface Running {
  url: string;
  /** The most memory that it has held so far, in megabytes. */
  peakMemory(): number;
}

export async function whileRunning(
  command: "serve" | "worker",
  work: (running: Running) => Promise<void>,
): Promise<void> {
  const port = String(await freePort());
  const child = spawn(process.execPath, [packagePath("bin", "slipwatch.js"), command], {
    env: { ...process.env, PORT: port, SLIPWATCH_EXAMPLE: "off", SLIPWATCH_LOG_LEVEL: "warn" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "close");
  let peak = 0;
  const sampling = setInterval(async () => {
    const sample = await promisify(execFile)("ps", ["-o", "rss=", "-p", String(child.pid)]).catch(
      () => null,
    );
    peak = Math.max(peak, (Number(sample?.stdout ?? 0) * 1024) / 1e6);
  }, SECOND / 2);
  try {
    await Promise.race([once(child.stdout, "data"), ended]);
    if (child.exitCode !== null) throw new Error(`slipwatch ${command} did not start.`);
    await work({ url: `http://127.0.0.1:${port}`, peakMemory: () => peak });
  } finally {
    clearInterval(sampling);
    child.kill("SIGINT");
    await ended;
  }
}

/** The seconds from now until something is so. */
export async function secondsUntil(isDone: () => Promise<boolean>): Promise<number> {
  const start = performance.now();
  while (!(await isDone())) await sleep(100);
  return (performance.now() - start) / SECOND;
}
