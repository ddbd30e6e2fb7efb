/** The facts that say what needs doing. Write them in the transaction that makes them true. */
import type { Span } from "@/lib/common/time";
import type { Edit } from "@/lib/monitoring/rules/edits";
import type { Tx } from "@/lib/platform/db/client";
import { toJson } from "@/lib/platform/db/sql";
import { enqueue, URGENT } from "@/lib/platform/queue/queue";

/**
 * Asks for the site's present to be assessed and its rules checked, and then its history repaired.
 * Call it last: the job's row stays locked until the commit.
 */
export async function requestCheck(tx: Tx, siteId: string, edits: Edit[] = []): Promise<void> {
  await tx.checkRequest.create({ data: { siteId, edits: toJson(edits) } });
  await enqueue(tx, "check", siteId, URGENT);
}

export function editBy(
  actor: { name: string },
  what: string,
  part: Omit<Edit, "by" | "what" | "time"> = {},
): Edit {
  return { by: actor.name, what, time: Date.now(), ...part };
}

export async function markStale(
  tx: Tx,
  sections: readonly { rowId: number }[],
  span: Span,
): Promise<void> {
  const [from, to] = [new Date(span.from), new Date(span.to)];
  await tx.staleSpan.createMany({
    data: sections.map(({ rowId }) => ({ sectionId: rowId, from, to })),
  });
}

/** Has the site's open pages refresh. */
export async function markChanged(tx: Tx, siteId: string): Promise<void> {
  await tx.lastCheck.updateMany({ where: { siteId }, data: { changedAt: new Date() } });
}
