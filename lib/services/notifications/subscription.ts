/** A person's own choice of sites and lowest level. */
import { z } from "zod";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { type Subscription, subscriptionSchema } from "@/lib/monitoring/rules/subscription";
import { db, transaction, type Tx } from "@/lib/platform/db/client";
import { faultSchema } from "@/lib/platform/queue/fault";
import { settings } from "@/lib/platform/runtime/settings";
import { type Actor, roleOn, signInFirst } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { columnsOf, enrolPeople, findRecipients, type Recipient } from "./recipients";

interface SiteChoice {
  id: string;
  name: string;
}

export const ownSubscriptionSchema = subscriptionSchema.extend({
  recipient: z.int().describe("For sending a test."),
  email: z.string(),
  emailIsSetUp: z.boolean().describe("False while the installation has no mail server."),
  fault: faultSchema.nullable(),
});
export type OwnSubscription = z.infer<typeof ownSubscriptionSchema>;

export async function getSubscription(actor: Actor): Promise<OwnSubscription> {
  const { id, person, lowestLevel, sites, fault } = await ownRecipient(db(), actor);
  const emailIsSetUp = settings().mail !== undefined;
  return { recipient: id, email: person.email, lowestLevel, sites, emailIsSetUp, fault };
}

export function saveSubscription(actor: Actor, input: unknown): Promise<void> {
  return transaction(async (tx) => {
    const { id, person } = await ownRecipient(tx, actor);
    const detail = parseInput(subscriptionSchema, input);
    await requireSites(tx, actor, detail);
    await tx.recipient.update({ where: { id }, data: columnsOf(detail) });
    await audit(tx, actor, { action: "notifications.change", subject: person.email, detail });
  });
}

/** The sites of which the caller may be told. */
export async function listSiteChoices(actor: Actor, tx: Tx = db()): Promise<SiteChoice[]> {
  const sites = await tx.site.findMany({
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
  return sites.filter(({ id }) => roleOn(actor, id) !== null);
}

/** A misspelt site would otherwise be a choice to hear nothing. */
export async function requireSites(tx: Tx, actor: Actor, { sites }: Subscription): Promise<void> {
  const known = new Set((await listSiteChoices(actor, tx)).map(({ id }) => id));
  for (const [i, id] of (sites ?? []).entries()) {
    if (!known.has(id)) throw invalidField(`sites[${i}]`, `there is no site "${id}"`);
  }
}

async function ownRecipient(tx: Tx, actor: Actor): Promise<Recipient & { channel: "email" }> {
  if (actor.role === null) throw signInFirst();
  await enrolPeople(tx);
  const recipient = (await findRecipients(tx, { userId: actor.userId ?? "" })).at(0);
  if (recipient?.channel === "email") return recipient;
  throw new Refusal("forbidden", "Only a person has notifications, and this is a token.");
}
