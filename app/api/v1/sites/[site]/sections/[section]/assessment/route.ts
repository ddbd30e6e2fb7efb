import { z } from "zod";
import { modelSchema } from "@/lib/analysis/stability/model/model";
import { endpoint } from "@/lib/entry/http/endpoint";
import { assessmentSchema } from "@/lib/monitoring/evidence/assessment";
import { sectionSchema } from "@/lib/monitoring/site/section";
import { getTrace, traceQuerySchema } from "@/lib/services/assessments/trace";

export const GET = endpoint({
  summary: "One assessment, with the readings, revision and model behind it",
  query: traceQuerySchema,
  answer: z.object({
    assessment: assessmentSchema,
    mechanisms: z.array(assessmentSchema).describe("Every mechanism's assessment at that time."),
    section: sectionSchema,
    model: modelSchema.nullable().describe("Null where the readings did not support one."),
  }),
  handle: ({ actor, params, query }) => getTrace(actor, params.site, params.section, query),
});
