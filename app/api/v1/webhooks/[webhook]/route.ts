import { endpoint } from "@/lib/entry/http/endpoint";
import { changeWebhook, removeWebhook, webhookSchema } from "@/lib/services/notifications/webhooks";

export const PUT = endpoint({
  summary: "Change a webhook",
  body: webhookSchema,
  handle: ({ actor, params, body }) => changeWebhook(actor, params.webhook, body),
});

export const DELETE = endpoint({
  summary: "Remove a webhook",
  handle: ({ actor, params }) => removeWebhook(actor, params.webhook),
});
