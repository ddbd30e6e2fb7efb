import { endpoint } from "@/lib/entry/http/endpoint";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import { saveWalkingOrder, walkingOrderSchema } from "@/lib/services/setup/walking-order";

export const PUT = endpoint({
  summary: "Put a site's instruments in the order of the round",
  body: walkingOrderSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveWalkingOrder(actor, params.site, body),
});
