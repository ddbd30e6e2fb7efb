/**
 * Whether a folder's PostgreSQL is running. Its pid file alone cannot say: the id in it may be
 * that of a zombie, of another program after a reboot, or of the server whose folder was copied.
 */
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, processExists } from "@/lib/platform/runtime/system";
import { withConnection } from "../connection";
import { type Cluster, clusterUrl } from "./cluster";

/** PostgreSQL's codes for starting, recovering or stopping, and for too many connections. */
const NOT_READY_CODES = ["57P03", "53300"];
/** A server writes its pid file before it listens, and drops connections as it begins to recover. */
const RETRY_MS = 500;

export interface RunningServer {
  port: number;
  ready: boolean;
}

export function pidFile(cluster: Cluster): string {
  return path.join(cluster.folder, "cluster", "postmaster.pid");
}

export function readIfThere(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** Shown on the server's command line. It differs in a copy of the folder. */
export function clusterName(cluster: Cluster): string {
  const { dev, ino } = statSync(cluster.folder, { bigint: true });
  return `slipwatch-${dev}-${ino}-db`;
}

export async function runningServer(
  cluster: Cluster,
  platform = process.platform,
): Promise<RunningServer | undefined> {
  const lines = readIfThere(pidFile(cluster)).split("\n");
  const [pid, port] = [Number(lines[0]), Number(lines[3])];
  if (platform === "linux") {
    const isOurs = readIfThere(`/proc/${pid}/cmdline`).includes(clusterName(cluster));
    return isOurs ? { port, ready: lines.at(7)?.trim() === "ready" } : undefined;
  }
  if (!(pid > 0 && processExists(pid))) return undefined;
  return askServer(cluster, port)
    .catch(() => sleep(RETRY_MS).then(() => askServer(cluster, port)))
    .catch(() => undefined);
}

/** A PostgreSQL that takes no connections yet cannot say whose it is, so it is waited for. */
async function askServer(cluster: Cluster, port: number): Promise<RunningServer | undefined> {
  try {
    const { rows } = await withConnection(clusterUrl(cluster, port), (client) =>
      client.query<{ cluster_name: string }>("SHOW cluster_name"),
    );
    return rows[0].cluster_name === clusterName(cluster) ? { port, ready: true } : undefined;
  } catch (error) {
    const code = error instanceof Error ? errorCode(error.cause) : undefined;
    if (code && NOT_READY_CODES.includes(code)) return { port, ready: false };
    throw error;
  }
}
