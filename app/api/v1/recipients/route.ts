import { endpoint } from "@/lib/entry/http/endpoint";
import { listRecipients, recipientsSchema } from "@/lib/services/notifications/list-recipients";

export const GET = endpoint({
  summary: "The people and webhooks that can be notified, with their faults",
  answer: recipientsSchema,
  handle: ({ actor }) => listRecipients(actor),
});
