import { MINUTE } from "@/lib/common/time";
import { readSetting, writeSetting } from "@/lib/platform/db/settings";

const LAST_SWEEP = "lastSweep";
/** Several sweeps long, so that one slow sweep is not an outage. */
const SILENCE_ALLOWED = MINUTE;

export interface WorkerHealth {
  running: boolean;
  lastSweep: Date | null;
}

export interface Health {
  database: "ok" | "unreachable";
  worker: "ok" | "stopped" | "unknown";
  lastSweep: Date | null;
}

export function recordSweep(): Promise<void> {
  return writeSetting(LAST_SWEEP, new Date().toISOString());
}

export async function workerHealth(): Promise<WorkerHealth> {
  const text = await readSetting(LAST_SWEEP);
  const lastSweep = text ? new Date(text) : null;
  return { running: Date.now() - (lastSweep?.getTime() ?? 0) < SILENCE_ALLOWED, lastSweep };
}

export async function getHealth(): Promise<Health> {
  const worker = await workerHealth().catch(() => null);
  if (!worker) return { database: "unreachable", worker: "unknown", lastSweep: null };
  return { database: "ok", worker: worker.running ? "ok" : "stopped", lastSweep: worker.lastSweep };
}
