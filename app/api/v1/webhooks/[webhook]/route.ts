import { endpoint } from "@/lib/http/endpoint";
import { changeWebhook, removeWebhook, webhookSchema } from "@/lib/notifications/webhooks";

export const PUT = endpoint({
  summary: "Change a webhook",
  body: webhookSchema,
  handle: ({ actor, params, body }) => changeWebhook(actor, params.webhook, body),
});

export const DELETE = endpoint({
  summary: "Remove a webhook",
  handle: ({ actor, params }) => removeWebhook(actor, params.webhook),
});
