import type { Tx } from "@/lib/platform/db/client";
import { toJson } from "@/lib/platform/db/sql";

interface Change {
  /** The kind of thing and what was done to it, as in `reading.exclude`. */
  action: string;
  siteId?: string;
  subject: string;
  detail?: object;
}

/** Call it in the transaction that makes the change. */
export async function audit(tx: Tx, by: { name: string }, change: Change): Promise<void> {
  const { detail, ...entry } = change;
  await tx.auditEntry.create({ data: { ...entry, by: by.name, detail: detail && toJson(detail) } });
}
