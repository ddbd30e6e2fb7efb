import { endpoint } from "@/lib/http/endpoint";
import { getSeries, seriesQuerySchema } from "@/lib/readings/series";

export const GET = endpoint({
  summary: "Levels for a chart, thinned without losing a peak or a trough",
  query: seriesQuerySchema,
  handle: async ({ actor, params, query }) => ({
    series: await getSeries(actor, params.site, query),
  }),
});
