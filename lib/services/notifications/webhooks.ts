/** Only admins set webhooks. An address often is a secret, so none is ever given back whole. */
import { parseInput, Refusal } from "@/lib/common/errors";
import { keySchema, rowIdOf, textSchema } from "@/lib/common/schemas";
import { WEBHOOK_FORMATS } from "@/lib/monitoring/messages/formats";
import { subscriptionSchema } from "@/lib/monitoring/rules/subscription";
import { transaction, type Tx } from "@/lib/platform/db/client";
import { toJson } from "@/lib/platform/db/sql";
import { addressFault } from "@/lib/platform/runtime/link-local";
import { type Actor, requireRole } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { newSigningSecret } from "./channels/webhook";
import { columnsOf, findRecipients, type Recipient } from "./recipients";
import { requireSites } from "./subscription";

const urlSchema = textSchema(2000).superRefine((url, context) => {
  const message = addressFault(url);
  if (message) context.addIssue({ code: "custom", message });
});

export const newWebhookSchema = subscriptionSchema.extend({
  name: textSchema(200).min(1, "is required"),
  url: urlSchema,
  format: keySchema(WEBHOOK_FORMATS).default("json"),
  lowestLevel: subscriptionSchema.shape.lowestLevel.default("warning"),
});

/** Without an address, it keeps the one that it has. */
export const webhookSchema = newWebhookSchema.extend({ url: urlSchema.optional() });

/** The signing secret is given this once. */
export function addWebhook(actor: Actor, input: unknown): Promise<{ id: number; secret: string }> {
  requireRole(actor, "admin");
  const { name, url, format, ...subscription } = parseInput(newWebhookSchema, input);
  const secret = newSigningSecret();
  return transaction(async (tx) => {
    await requireSites(tx, actor, subscription);
    const data = { webhook: { name, url, format, secret }, ...columnsOf(subscription) };
    const { id } = await tx.recipient.create({ data });
    await record(tx, actor, "webhook.add", await findWebhook(tx, id));
    return { id, secret };
  });
}

export function changeWebhook(actor: Actor, webhookId: string, input: unknown): Promise<void> {
  requireRole(actor, "admin");
  const { name, url, format, ...subscription } = parseInput(webhookSchema, input);
  return transaction(async (tx) => {
    const { id, webhook: old } = await findWebhook(tx, rowIdOf(webhookId));
    await requireSites(tx, actor, subscription);
    const webhook = toJson({ ...old, name, format, url: url ?? old.url });
    await tx.recipient.update({ where: { id }, data: { webhook, ...columnsOf(subscription) } });
    await retryNow(tx, id);
    await record(tx, actor, "webhook.change", await findWebhook(tx, id));
  });
}

export function removeWebhook(actor: Actor, webhookId: string): Promise<void> {
  requireRole(actor, "admin");
  return transaction(async (tx) => {
    const recipient = await findWebhook(tx, rowIdOf(webhookId));
    await tx.recipient.deleteMany({ where: { id: recipient.id } });
    await record(tx, actor, "webhook.remove", recipient);
  });
}

type WebhookRecipient = Recipient & { channel: "webhook" };

async function findWebhook(tx: Tx, id: number): Promise<WebhookRecipient> {
  const recipient = (await findRecipients(tx, { id })).at(0);
  if (recipient?.channel === "webhook") return recipient;
  throw new Refusal("not-found", "There is no such webhook.");
}

/** The change may be the repair that its messages are waiting for. */
async function retryNow(tx: Tx, recipientId: number): Promise<void> {
  const where = { recipientId, state: "pending" };
  await tx.delivery.updateMany({ where, data: { nextAttemptAt: new Date() } });
}

function record(tx: Tx, actor: Actor, action: string, recipient: WebhookRecipient): Promise<void> {
  const { name, webhook, lowestLevel, sites } = recipient;
  const detail = { host: new URL(webhook.url).host, format: webhook.format, lowestLevel, sites };
  return audit(tx, actor, { action, subject: name, detail });
}
