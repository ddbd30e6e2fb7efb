import { z } from "zod";
import { keySchema } from "@/lib/common/schemas";
import { WEBHOOK_FORMATS } from "@/lib/monitoring/messages/formats";
import { subscriptionSchema } from "@/lib/monitoring/rules/subscription";
import { db } from "@/lib/platform/db/client";
import { faultSchema } from "@/lib/platform/queue/fault";
import { settings } from "@/lib/platform/runtime/settings";
import { type Actor, requireRole } from "@/lib/services/accounts/actor";
import { channelOf, CHANNELS, enrolPeople, findRecipients, type Recipient } from "./recipients";

const listedRecipientSchema = subscriptionSchema.extend({
  id: z.int(),
  name: z.string(),
  channel: keySchema(CHANNELS),
  address: z.string().describe("A person's email address, or a webhook's host."),
  format: keySchema(WEBHOOK_FORMATS).optional(),
  fault: faultSchema.nullable(),
});
export type ListedRecipient = z.infer<typeof listedRecipientSchema>;

export const recipientsSchema = z.object({
  mailServer: z.object({ host: z.string(), from: z.string() }).nullable(),
  recipients: z.array(listedRecipientSchema),
});
export type Recipients = z.infer<typeof recipientsSchema>;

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
  const address = channelOf(recipient).shownAddress(recipient);
  const format = "webhook" in recipient && { format: recipient.webhook.format };
  return { id, name, channel, address, ...format, lowestLevel, sites, fault };
}
