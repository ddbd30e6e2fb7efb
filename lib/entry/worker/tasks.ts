/** What a worker does with each kind of job. */
import { db } from "@/lib/platform/db/client";
import { ifUnlocked } from "@/lib/platform/db/lock";
import { enqueue, URGENT } from "@/lib/platform/queue/queue";
import type { Engine } from "@/lib/services/assessments/engine";
import { repairPiece } from "@/lib/services/assessments/repair";
import { checkSite } from "@/lib/services/checks/check";
import { deliverDue } from "@/lib/services/notifications/deliver";
import { noteFailedRepair, noteRepair } from "@/lib/services/status/failures";

export type Task = (subject: string, engine: Engine, stopping: AbortSignal) => Promise<void>;

/** These have threads and slots of their own, so that no backlog can delay an alert. */
export const LIVE_TASKS: Record<string, Task> = {
  check,
  deliver: (_subject, _engine, stopping) => deliverDue(stopping),
};

export const BACKGROUND_TASKS: Record<string, Task> = { repair };

// A job that finds its lock taken just ends: the holder looks for more work once it has let go.

async function check(siteId: string, engine: Engine): Promise<void> {
  if (!(await ifUnlocked(`check ${siteId}`, () => checkSite(siteId, engine, Date.now())))) return;
  if (await db().checkRequest.findFirst({ where: { siteId } })) {
    await enqueue(db(), "check", siteId, URGENT);
  }
  const stale = await db().staleSpan.groupBy({ by: "sectionId", where: { section: { siteId } } });
  for (const { sectionId } of stale) await enqueue(db(), "repair", sectionId, URGENT);
}

async function repairAndCount(
  sectionId: number,
  engine: Engine,
  stopping: AbortSignal,
): Promise<void> {
  try {
    await repairPiece(sectionId, engine);
  } catch (error) {
    // With the database unavailable this fails too, and it is the first error that says why.
    if (!stopping.aborted) await noteFailedRepair(sectionId, error).catch(() => {});
    throw error;
  }
  await noteRepair(sectionId);
}

async function repair(subject: string, engine: Engine, stopping: AbortSignal): Promise<void> {
  const sectionId = Number(subject);
  // The site's check is about to say what those readings bear on, and then asks for the repair.
  const site = { sections: { some: { id: sectionId } } };
  if (await db().changedSpan.findFirst({ where: { instrument: { site } } })) return;
  const work = (): Promise<void> => repairAndCount(sectionId, engine, stopping);
  if (!(await ifUnlocked(`repair ${sectionId}`, work))) return;
  if (await db().staleSpan.findFirst({ where: { sectionId } }))
    await enqueue(db(), "repair", sectionId);
}
