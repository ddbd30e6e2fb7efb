import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import { alertsQuerySchema, listAlerts, listedAlertSchema } from "@/lib/services/alerts/list";

export const GET = listEndpoint({
  summary: "A site's alerts, by when they opened",
  query: alertsQuerySchema,
  name: "alerts",
  item: listedAlertSchema,
  list: ({ actor, params, query }) => listAlerts(actor, params.site, query),
});
