import { z } from "zod";
import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import { assessmentSchema } from "@/lib/monitoring/evidence/assessment";
import { assessmentsQuerySchema, listAssessments } from "@/lib/services/assessments/list";

export const GET = listEndpoint({
  summary: "A section's history of assessments",
  query: assessmentsQuerySchema,
  name: "assessments",
  item: assessmentSchema
    .omit({ inputs: true, adverse: true, surface: true })
    .extend({ time: z.date(), section: z.string() }),
  list: ({ actor, params, query }) => listAssessments(actor, params.site, query),
});
