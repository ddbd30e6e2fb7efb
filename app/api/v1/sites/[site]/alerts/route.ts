import { alertsQuerySchema, listAlerts } from "@/lib/alerts/list";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "A site's alerts, by when they opened",
  query: alertsQuerySchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("alerts", await listAlerts(actor, params.site, query), request),
});
