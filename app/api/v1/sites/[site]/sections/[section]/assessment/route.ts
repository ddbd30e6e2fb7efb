import { z } from "zod";
import { getTrace, traceQuerySchema } from "@/lib/assessments/trace";
import { assessmentSchema } from "@/lib/monitoring/evidence/assessment";
import { sectionSchema } from "@/lib/domain/site/section";
import { endpoint } from "@/lib/http/endpoint";
import { modelSchema } from "@/lib/stability/model";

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
