import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { addWebhook, newWebhookSchema } from "@/lib/services/notifications/webhooks";

export const POST = endpoint({
  summary: "Add a webhook, and get its signing secret",
  body: newWebhookSchema,
  answer: z.object({ id: z.int(), secret: z.string() }),
  handle: ({ actor, body }) => addWebhook(actor, body),
});
