import { getHistory } from "@/lib/assessments/history";
import { chartQuerySchema } from "@/lib/domain/thinning";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "Assessments for a chart, thinned without losing a low or a high",
  query: chartQuerySchema,
  handle: ({ actor, params, query }) => getHistory(actor, params.site, params.section, query),
});
