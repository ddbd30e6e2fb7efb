import { assessmentsQuerySchema, listAssessments } from "@/lib/assessments/list";
import { assessmentListSchema } from "@/lib/http/answer-schemas";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "A section's history of assessments",
  query: assessmentsQuerySchema,
  answer: assessmentListSchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("assessments", await listAssessments(actor, params.site, query), request),
});
