import { z } from "zod";
import { endpoint } from "@/lib/http/endpoint";
import { addWebhook, newWebhookSchema } from "@/lib/notifications/webhooks";

export const POST = endpoint({
  summary: "Add a webhook, and get its signing secret",
  body: newWebhookSchema,
  answer: z.object({ id: z.int(), secret: z.string() }),
  handle: ({ actor, body }) => addWebhook(actor, body),
});
