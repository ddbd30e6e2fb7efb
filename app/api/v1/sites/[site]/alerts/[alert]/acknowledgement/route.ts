import { endpoint } from "@/lib/entry/http/endpoint";
import { acknowledgeAlert, acknowledgementSchema } from "@/lib/services/alerts/acknowledge";

export const POST = endpoint({
  summary: "Acknowledge an alert",
  body: acknowledgementSchema,
  handle: ({ actor, params, body }) => acknowledgeAlert(actor, params.site, params.alert, body),
});
