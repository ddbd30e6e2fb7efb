import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import {
  deliveriesQuerySchema,
  listDeliveries,
  listedDeliverySchema,
} from "@/lib/services/notifications/deliveries";

export const GET = listEndpoint({
  summary: "The delivery log of every site, with tests",
  query: deliveriesQuerySchema,
  name: "deliveries",
  item: listedDeliverySchema,
  list: ({ actor, query }) => listDeliveries(actor, undefined, query),
});
