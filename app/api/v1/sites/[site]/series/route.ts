import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { getSeries, readingSeriesSchema, seriesQuerySchema } from "@/lib/services/readings/series";

export const GET = endpoint({
  summary: "Levels for a chart, thinned without losing a peak or a trough",
  query: seriesQuerySchema,
  answer: z.object({ series: z.array(readingSeriesSchema) }),
  handle: async ({ actor, params, query }) => ({
    series: await getSeries(actor, params.site, query),
  }),
});
