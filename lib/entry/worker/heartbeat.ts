import { messageOf } from "@/lib/common/errors";
import { SECOND } from "@/lib/common/time";
import { callOut } from "@/lib/platform/runtime/call-out";
import { log } from "@/lib/platform/runtime/log";
import { settings } from "@/lib/platform/runtime/settings";

/** Shorter than the pause between sweeps, so that calls cannot pile up. */
const TIME_LIMIT = 4 * SECOND;

let lastFault: string | null = null;

/** Tells an outside monitor that a sweep has finished. It never throws, and logs a fault once. */
export async function sendHeartbeat(): Promise<void> {
  const { heartbeatUrl } = settings();
  if (!heartbeatUrl) return;
  const fault = await callOut(heartbeatUrl, { signal: AbortSignal.timeout(TIME_LIMIT) }).then(
    ({ status }) => (status < 300 ? null : `HTTP ${status}`),
    messageOf,
  );
  if (fault !== null && fault !== lastFault) log.warn({ fault }, "The heartbeat was not received.");
  lastFault = fault;
}
