import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import {
  deliveriesQuerySchema,
  listDeliveries,
  listedDeliverySchema,
} from "@/lib/services/notifications/deliveries";

export const GET = listEndpoint({
  summary: "A site's delivery log",
  query: deliveriesQuerySchema,
  name: "deliveries",
  item: listedDeliverySchema,
  list: ({ actor, params, query }) => listDeliveries(actor, params.site, query),
});
