import { z } from "zod";
import { chartQuerySchema } from "@/lib/common/thinning";
import { endpoint } from "@/lib/entry/http/endpoint";
import { assessmentSchema } from "@/lib/monitoring/evidence/assessment";
import { doubtSchema } from "@/lib/monitoring/evidence/standing";
import { sectionSchema } from "@/lib/monitoring/site/section";
import { getHistory } from "@/lib/services/assessments/history";

const frameSchema = assessmentSchema.pick({ time: true, revision: true, inputs: true }).extend({
  doubts: z.array(doubtSchema.pick({ instrument: true, standing: true, silent: true })),
  mechanisms: z.array(
    assessmentSchema.pick({
      mechanism: true,
      factorOfSafety: true,
      lowestCredible: true,
      quality: true,
      surface: true,
    }),
  ),
});

export const GET = endpoint({
  summary: "Assessments for a chart, thinned without losing a low or a high",
  query: chartQuerySchema,
  answer: z.object({
    bucket: z.number().describe("In milliseconds."),
    frames: z.array(frameSchema),
    revisions: z.record(z.number(), sectionSchema).describe("The section as it was, by revision."),
  }),
  handle: ({ actor, params, query }) => getHistory(actor, params.site, params.section, query),
});
