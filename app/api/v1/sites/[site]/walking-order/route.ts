import { siteDocumentSchema } from "@/lib/domain/site/document";
import { endpoint } from "@/lib/http/endpoint";
import { saveWalkingOrder, walkingOrderSchema } from "@/lib/sites/walking-order";

export const PUT = endpoint({
  summary: "Put a site's instruments in the order of the round",
  body: walkingOrderSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveWalkingOrder(actor, params.site, body),
});
