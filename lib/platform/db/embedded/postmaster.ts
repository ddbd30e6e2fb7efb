import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "@/lib/platform/runtime/ports";
import type { Cluster } from "./cluster";
import { LOG_FILE, runProgram } from "./programs";
import { clusterName, pidFile, readIfThere, runningServer } from "./running";

/** Recovery after a crash in a large import can take minutes. */
const TIME_LIMIT_SECONDS = 600;
const START_ATTEMPTS = 10;

async function control(cluster: Cluster, ...args: string[]): Promise<void> {
  await runProgram(cluster, "pg_ctl", cluster.folder, (dir) => [
    ...args,
    `--pgdata=${path.join(dir, "cluster")}`,
    `--timeout=${TIME_LIMIT_SECONDS}`,
    "--silent",
  ]);
}

async function startServer(cluster: Cluster): Promise<void> {
  // The same port as last time, so that those who lost the server find it again.
  const portFile = path.join(cluster.folder, "port");
  const port = await freePort(Number(readIfThere(portFile)));
  writeFileSync(portFile, String(port));
  rmSync(pidFile(cluster), { force: true });
  await control(cluster, "start", `--options=-p ${port} -c cluster_name=${clusterName(cluster)}`);
}

/** Starts the server, or adopts one that is running, and gives its port. */
export async function ensureServer(cluster: Cluster): Promise<number> {
  const deadline = Date.now() + TIME_LIMIT_SECONDS * 1000;
  let attempts = 0;
  while (Date.now() < deadline) {
    const server = await runningServer(cluster);
    if (server?.ready) return server.port;
    if (server) {
      await sleep(100);
    } else {
      // PostgreSQL refuses to start until the last process of a killed server has noticed.
      if (attempts > 0) await sleep(500);
      attempts += 1;
      await startServer(cluster).catch((error: unknown) => {
        if (attempts >= START_ATTEMPTS) throw error;
      });
    }
  }
  const logFile = path.join(cluster.folder, LOG_FILE);
  throw new Error(`The embedded PostgreSQL did not become ready. Its log is ${logFile}.`);
}

export async function stopServer(cluster: Cluster): Promise<void> {
  if (await runningServer(cluster)) await control(cluster, "stop", "--mode=fast");
}
