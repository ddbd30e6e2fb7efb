/** Sites whose checks keep failing. While one does, none of its rules can raise an alert. */
import { messageOf } from "@/lib/common/errors";
import { db } from "@/lib/db/client";
import { FAILURES_IN_A_FAULT, type Fault } from "./fault";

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

/** By site. */
export async function checkFaults(): Promise<Map<string, Fault>> {
  const rows = await db().lastCheck.findMany({ where: { failures: { gte: FAILURES_IN_A_FAULT } } });
  return new Map(
    rows.map(({ siteId, failures, failingSince, changedAt, lastError }) => [
      siteId,
      { since: failingSince ?? changedAt, failures, error: lastError ?? "" },
    ]),
  );
}
