/** Sites whose checks keep failing. While one does, none of its rules can raise an alert. */
import { messageOf } from "@/lib/common/errors";
import { db } from "@/lib/db/client";
import { FAILING } from "./fault";

const LONGEST_ERROR = 300;

/** What a check that succeeds leaves in its site's `LastCheck`. */
export const NO_FAILURES = { failures: 0, failingSince: null, lastError: null };

export async function noteFailedCheck(siteId: string, error: unknown): Promise<void> {
  // The database client puts its cause last, after a long quotation of the call.
  const cause = messageOf(error).trim().replace(/^.*\n/s, "").slice(0, LONGEST_ERROR);
  await db().$executeRaw`
    UPDATE "LastCheck" SET failures = failures + 1, "lastError" = ${cause},
      "failingSince" = coalesce("failingSince", now())
    WHERE "siteId" = ${siteId}`;
}

export async function sitesFailingChecks(): Promise<Set<string>> {
  const rows = await db().lastCheck.findMany({ where: FAILING });
  return new Set(rows.map(({ siteId }) => siteId));
}
