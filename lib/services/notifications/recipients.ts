/** People and webhooks, as those who can be told. */
import type { Role } from "@/lib/common/roles";
import {
  defaultLevel,
  type LowestLevel,
  type Subscription,
} from "@/lib/monitoring/rules/subscription";
import type { Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { type Fault, faultOf } from "@/lib/platform/queue/fault";
import { accessOf } from "@/lib/services/accounts/access";
import type { Channel } from "./channels/channel";
import { email } from "./channels/email";
import { type Webhook, webhook } from "./channels/webhook";

interface PersonAccess {
  id: string;
  email: string;
  role: Role | null;
  /** The only sites that they may see; null for all. */
  sites: readonly string[] | null;
}

/** The ways in which a recipient can be reached. */
export const CHANNELS = { email, webhook };
export type ChannelName = keyof typeof CHANNELS;

export type Recipient = Subscription & {
  id: number;
  name: string;
  fault: Fault | null;
} & ({ channel: "email"; person: PersonAccess } | { channel: "webhook"; webhook: Webhook });

export function channelOf({ channel }: Recipient): Channel<Recipient> {
  // A recipient has the fields that its own channel needs.
  return CHANNELS[channel] as Channel<object>;
}

/** Gives a row to each person who has joined since the last call. */
export async function enrolPeople(tx: Tx): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Recipient" ("userId")
    SELECT id FROM "User" WHERE NOT EXISTS (SELECT FROM "Recipient" WHERE "userId" = "User".id)
    ORDER BY id ON CONFLICT DO NOTHING`;
}

export async function findRecipients(
  tx: Tx,
  where: Prisma.RecipientWhereInput = {},
): Promise<Recipient[]> {
  const rows = await tx.recipient.findMany({
    where,
    include: { user: true },
    orderBy: { id: "asc" },
  });
  return rows.map(recipientOf);
}

function recipientOf(row: Prisma.RecipientGetPayload<{ include: { user: true } }>): Recipient {
  const { id, user } = row;
  const common = {
    id,
    lowestLevel: (row.lowestLevel as LowestLevel) ?? defaultLevel(user && accessOf(user).role),
    sites: row.allSites ? null : row.sites,
    fault: faultOf(row),
  };
  if (user) {
    const person = { id: user.id, email: user.email, ...accessOf(user) };
    return { ...common, name: user.name, channel: "email", person };
  }
  const stored = row.webhook as unknown as Webhook;
  return { ...common, name: stored.name, channel: "webhook", webhook: stored };
}

/** A public site is not enough: messages carry actions, which the public do not see. */
export function maySee(recipient: Recipient, siteId: string): boolean {
  return !("person" in recipient) || (recipient.person.sites?.includes(siteId) ?? true);
}

export function columnsOf({ lowestLevel, sites }: Subscription): {
  lowestLevel: LowestLevel;
  allSites: boolean;
  sites: string[];
} {
  return { lowestLevel, allSites: sites === null, sites: sites ?? [] };
}
