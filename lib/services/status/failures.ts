/**
 * Checks and repairs that keep failing. While a site's check does, none of its rules can raise an
 * alert. While a section's repair does, its history is out of date.
 */
import { messageOf } from "@/lib/common/errors";
import { db } from "@/lib/platform/db/client";
import { sql, type Sql } from "@/lib/platform/db/sql";
import { FAILING } from "@/lib/platform/queue/fault";

const LONGEST_ERROR = 300;

/** What a success leaves in a site's `LastCheck`, or in a `Section`. */
export const NO_FAILURES = { failures: 0, failingSince: null, lastError: null };

/** A section that has left its site's document is no longer repaired. */
export const FAILING_REPAIRS = { ...FAILING, retired: false };

export function noteFailedCheck(siteId: string, error: unknown): Promise<void> {
  return noteFailure(sql`"LastCheck"`, sql`"siteId" = ${siteId}`, error);
}

export function noteFailedRepair(sectionId: number, error: unknown): Promise<void> {
  return noteFailure(sql`"Section"`, sql`id = ${sectionId}`, error);
}

export async function noteRepair(sectionId: number): Promise<void> {
  await db().section.updateMany({
    where: { id: sectionId, failures: { gt: 0 } },
    data: NO_FAILURES,
  });
}

async function noteFailure(table: Sql, row: Sql, error: unknown): Promise<void> {
  // The database client puts its cause last, after a long quotation of the call.
  const cause = messageOf(error).trim().replace(/^.*\n/s, "").slice(0, LONGEST_ERROR);
  await db().$executeRaw`
    UPDATE ${table} SET failures = failures + 1, "lastError" = ${cause},
      "failingSince" = coalesce("failingSince", now())
    WHERE ${row}`;
}
