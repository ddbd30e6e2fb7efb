import { type Actor, requireRole } from "@/lib/accounts/actor";
import { db } from "@/lib/db/client";
import type { Subscription, WebhookFormat } from "@/lib/domain/alerts/subscription";
import { settings } from "@/lib/runtime/settings";
import { enrolPeople, type Fault, findRecipients, type Recipient } from "./recipients";

export interface ListedRecipient extends Subscription {
  id: number;
  name: string;
  channel: Recipient["channel"];
  /** A person's email address, or a webhook's host. */
  address: string;
  format?: WebhookFormat;
  fault: Fault | null;
}

export interface Recipients {
  /** Null while none is set. */
  mailServer: { host: string; from: string } | null;
  recipients: ListedRecipient[];
}

export async function listRecipients(actor: Actor): Promise<Recipients> {
  requireRole(actor, "admin");
  await enrolPeople(db());
  const { mail } = settings();
  return {
    mailServer: mail ? { host: new URL(mail.url).host, from: mail.from } : null,
    recipients: (await findRecipients(db())).map(listed),
  };
}

function listed(recipient: Recipient): ListedRecipient {
  const { id, name, channel, lowestLevel, sites, fault } = recipient;
  const where =
    recipient.channel === "email"
      ? { address: recipient.person.email }
      : { address: new URL(recipient.webhook.url).host, format: recipient.webhook.format };
  return { id, name, channel, ...where, lowestLevel, sites, fault };
}
