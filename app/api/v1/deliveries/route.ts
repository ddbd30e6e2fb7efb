import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { deliveriesQuerySchema, listDeliveries } from "@/lib/notifications/deliveries";

export const GET = endpoint({
  summary: "The delivery log of every site, with tests",
  query: deliveriesQuerySchema,
  handle: async ({ actor, query, request }) =>
    listAnswer("deliveries", await listDeliveries(actor, undefined, query), request),
});
