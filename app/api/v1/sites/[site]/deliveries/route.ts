import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { deliveriesQuerySchema, listDeliveries } from "@/lib/notifications/deliveries";

export const GET = endpoint({
  summary: "A site's delivery log",
  query: deliveriesQuerySchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("deliveries", await listDeliveries(actor, params.site, query), request),
});
