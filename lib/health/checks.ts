/** Sites whose checks keep failing. While one does, none of its rules can raise an alert. */
import { messageOf } from "@/lib/common/errors";
import { db, type Tx } from "@/lib/db/client";
import { readSetting, writeSetting } from "@/lib/db/settings";
import { FAILURES_IN_A_FAULT, type Fault } from "./fault";

const PREFIX = "failingCheck ";
const LONGEST_ERROR = 300;

function faultIn(text: string): Fault {
  const fault = JSON.parse(text) as Fault;
  return { ...fault, since: new Date(fault.since) };
}

/** Only the holder of the site's check may call this. Says whether it has just become a fault. */
export async function noteFailedCheck(siteId: string, error: unknown): Promise<boolean> {
  const stored = await readSetting(PREFIX + siteId);
  const before = stored ? faultIn(stored) : { since: new Date(), failures: 0 };
  const fault: Fault = {
    since: before.since,
    failures: before.failures + 1,
    // The database client puts its cause last, after a long quotation of the call.
    error: messageOf(error).trim().replace(/^.*\n/s, "").slice(0, LONGEST_ERROR),
  };
  await writeSetting(PREFIX + siteId, JSON.stringify(fault));
  return fault.failures === FAILURES_IN_A_FAULT;
}

export async function forgetFailedChecks(tx: Tx, siteId: string): Promise<void> {
  await tx.setting.deleteMany({ where: { key: PREFIX + siteId } });
}

/** By site. */
export async function checkFaults(): Promise<Map<string, Fault>> {
  const rows = await db().setting.findMany({ where: { key: { startsWith: PREFIX } } });
  const faults = rows.map(({ key, value }) => [key.slice(PREFIX.length), faultIn(value)] as const);
  return new Map(faults.filter(([, { failures }]) => failures >= FAILURES_IN_A_FAULT));
}
