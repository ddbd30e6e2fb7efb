import { endpoint } from "@/lib/http/endpoint";
import { addWebhook, newWebhookSchema } from "@/lib/notifications/webhooks";

export const POST = endpoint({
  summary: "Add a webhook, and get its signing secret",
  body: newWebhookSchema,
  handle: ({ actor, body }) => addWebhook(actor, body),
});
