/** The schedule. Every worker sweeps, and it does no harm when two do so at once. */
import { MINUTE, SECOND } from "@/lib/common/time";
import { db } from "@/lib/platform/db/client";
import { enqueue } from "@/lib/platform/queue/queue";
import { topUpExample } from "@/lib/services/example/seed";
import { pollFeeds } from "@/lib/services/feeds/poll";
import { dropUnusedUploads } from "@/lib/services/imports/uploads";
import { requestDueDeliveries } from "@/lib/services/notifications/deliver";
import { followUpAlerts } from "@/lib/services/notifications/follow-up";
import { releaseHeldMessages } from "@/lib/services/notifications/upgrade";
import { recordSweep } from "@/lib/services/status/health";
import { sendHeartbeat } from "./heartbeat";

export interface PeriodicTask {
  /** The pause between runs, in milliseconds. */
  every: number;
  run(now: number, stopping: AbortSignal): Promise<void>;
}

export const PERIODIC_TASKS: PeriodicTask[] = [
  { every: 5 * SECOND, run: sweep },
  { every: SECOND, run: requestDueDeliveries },
  { every: 5 * SECOND, run: followUpAlerts },
  { every: 2 * SECOND, run: releaseHeldMessages },
  { every: 5 * SECOND, run: pollFeeds },
  { every: 5 * MINUTE, run: topUpExample },
  { every: 60 * MINUTE, run: dropUnusedUploads },
];

/** Queues whatever is due, or was left undone by a job that failed or a worker that died. */
async function sweep(now: number): Promise<void> {
  const sites = await db().site.findMany({
    where: {
      OR: [{ lastCheck: { nextDueAt: { lte: new Date(now) } } }, { checkRequests: { some: {} } }],
    },
    select: { id: true },
  });
  for (const { id } of sites) await enqueue(db(), "check", id);
  for (const { sectionId } of await db().staleSpan.groupBy({ by: "sectionId" })) {
    await enqueue(db(), "repair", sectionId);
  }
  await recordSweep();
  // A slow monitor must not slow the sweep.
  void sendHeartbeat();
}
