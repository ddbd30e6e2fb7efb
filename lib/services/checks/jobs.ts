/**
 * The jobs that check a site and repair a section, and the sweep that asks for them. A job that
 * finds its lock taken just ends: the holder looks for more work once it has let go.
 */
import { db } from "@/lib/platform/db/client";
import { ifUnlocked } from "@/lib/platform/db/lock";
import { enqueue, URGENT } from "@/lib/platform/queue/queue";
import type { Engine } from "@/lib/services/assessments/engine";
import { repairPiece } from "@/lib/services/assessments/repair";
import { noteFailedRepair, noteRepair } from "@/lib/services/status/failures";
import { checkSite } from "./check";

export async function checkJob(siteId: string, engine: Engine): Promise<void> {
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

export async function repairJob(
  subject: string,
  engine: Engine,
  stopping: AbortSignal,
): Promise<void> {
  const sectionId = Number(subject);
  // The site's check is about to say what those readings bear on, and then asks for the repair.
  const site = { sections: { some: { id: sectionId } } };
  if (await db().changedSpan.findFirst({ where: { instrument: { site } } })) return;
  const work = (): Promise<void> => repairAndCount(sectionId, engine, stopping);
  if (!(await ifUnlocked(`repair ${sectionId}`, work))) return;
  if (await db().staleSpan.findFirst({ where: { sectionId } }))
    await enqueue(db(), "repair", sectionId);
}

/** Queues whatever is due, or was left undone by a job that failed or a worker that died. */
export async function queueUndone(now: number): Promise<void> {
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
}
