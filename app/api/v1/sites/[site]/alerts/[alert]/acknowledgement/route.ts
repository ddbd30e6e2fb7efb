import { acknowledgeAlert, acknowledgementSchema } from "@/lib/alerts/acknowledge";
import { endpoint } from "@/lib/http/endpoint";

export const POST = endpoint({
  summary: "Acknowledge an alert",
  body: acknowledgementSchema,
  handle: ({ actor, params, body }) => acknowledgeAlert(actor, params.site, params.alert, body),
});
