/** The facts that say what needs doing. Write them in the transaction that makes them true. */
import type { Span } from "@/lib/common/time";
import type { Tx } from "@/lib/db/client";
import { enqueue } from "./queue";

/** Ahead of scheduled checks and long repairs, since someone may be waiting. */
export const URGENT = -1;

/**
 * Asks for the site's present to be assessed and its rules checked, and then its history repaired.
 * Call it last: the job's row stays locked until the commit.
 */
export async function requestCheck(tx: Tx, siteId: string, freshFrom?: number): Promise<void> {
  const from = freshFrom === undefined ? null : new Date(freshFrom);
  await tx.checkRequest.create({ data: { siteId, freshFrom: from } });
  await enqueue(tx, "check", siteId, URGENT);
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
