/** Who hears of a site's alerts. */
import type { Tx } from "@/lib/db/client";
import { wants } from "@/lib/monitoring/rules/subscription";
import { hasRole } from "@/lib/domain/roles";
import type { Level } from "@/lib/domain/site/rule";
import { settings } from "@/lib/runtime/settings";
import { enrolPeople, findRecipients, maySee, type Recipient } from "./recipients";

export interface Audience {
  /** Everyone who may be told of the site, and can be reached. */
  recipients: Recipient[];
  hears(recipient: Recipient, alert: { worstLevel: string; escalated: boolean }): boolean;
}

export async function audienceOf(tx: Tx, siteId: string): Promise<Audience> {
  await enrolPeople(tx);
  // Email queued with no mail server would arrive months late, on the day that one is set.
  const recipients = (await findRecipients(tx)).filter(
    (one) => maySee(one, siteId) && (one.channel === "webhook" || settings().mail),
  );
  const policy = await tx.escalation.findUnique({ where: { siteId } });
  const further = furtherPeople(recipients, policy?.people ?? []);
  return {
    recipients,
    hears: (recipient, { worstLevel, escalated }) =>
      (escalated && further.includes(recipient)) ||
      wants(recipient, { siteId, worstLevel: worstLevel as Level, escalated }),
  };
}

/** Those whom the site names. If it names none, or all of them have left, its engineers. */
function furtherPeople(recipients: Recipient[], userIds: string[]): Recipient[] {
  const people = recipients.filter((one) => one.channel === "email");
  const named = people.filter(({ person }) => userIds.includes(person.id));
  return named.length > 0 ? named : people.filter(({ person }) => hasRole(person.role, "engineer"));
}
