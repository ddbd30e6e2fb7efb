/** Who hears of a site's alerts. */
import { hasRole } from "@/lib/common/roles";
import { wants } from "@/lib/monitoring/rules/subscription";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import type { Tx } from "@/lib/platform/db/client";
import {
  type ChannelName,
  CHANNELS,
  enrolPeople,
  findRecipients,
  maySee,
  type Recipient,
} from "./recipients";

interface Heard {
  worstLevel: string;
  escalated: boolean;
}

export interface Audience {
  /** Everyone who may be told of the site, and can be reached. */
  recipients: Recipient[];
  hears(recipient: Recipient, alert: Heard): boolean;
}

export async function audienceOf(tx: Tx, siteId: string): Promise<Audience> {
  return (await audiencesOf(tx, [siteId]))(siteId);
}

/** Reads what the audiences of any number of sites need, and gives the audience of each. */
export async function audiencesOf(
  tx: Tx,
  siteIds: string[],
): Promise<(siteId: string) => Audience> {
  await enrolPeople(tx);
  // Every open page asks, so the settings are read once for each channel and not for each person.
  const setUp = Object.keys(CHANNELS).filter((name) => CHANNELS[name as ChannelName].isSetUp());
  const reachable = (await findRecipients(tx)).filter((one) => setUp.includes(one.channel));
  const policies = await tx.escalation.findMany({ where: { siteId: { in: siteIds } } });
  return (siteId) => {
    const recipients = reachable.filter((one) => maySee(one, siteId));
    const policy = policies.find((one) => one.siteId === siteId);
    const further = furtherPeople(recipients, policy?.people ?? []);
    return {
      recipients,
      hears: (recipient, { worstLevel, escalated }) =>
        (escalated && further.includes(recipient)) ||
        wants(recipient, { siteId, worstLevel: worstLevel as AlertLevel, escalated }),
    };
  };
}

export function isHeard({ recipients, hears }: Audience, alert: Heard): boolean {
  return recipients.some((recipient) => hears(recipient, alert));
}

/** Those whom the site names. If it names none, or all of them have left, its engineers. */
function furtherPeople(recipients: Recipient[], userIds: string[]): Recipient[] {
  const people = recipients.filter((one) => "person" in one);
  const named = people.filter(({ person }) => userIds.includes(person.id));
  return named.length > 0 ? named : people.filter(({ person }) => hasRole(person.role, "engineer"));
}
