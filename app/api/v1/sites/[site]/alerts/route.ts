import { alertsQuerySchema, listAlerts } from "@/lib/alerts/list";
import { alertListSchema } from "@/lib/http/answer-schemas";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "A site's alerts, by when they opened",
  query: alertsQuerySchema,
  answer: alertListSchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("alerts", await listAlerts(actor, params.site, query), request),
});
