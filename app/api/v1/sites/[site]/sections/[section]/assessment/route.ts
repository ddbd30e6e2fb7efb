import { getTrace, traceQuerySchema } from "@/lib/assessments/trace";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "One assessment, with the readings, revision and model behind it",
  query: traceQuerySchema,
  handle: ({ actor, params, query }) => getTrace(actor, params.site, params.section, query),
});
