import { surveyEntriesSchema } from "@/lib/domain/entries";
import { addedSchema } from "@/lib/http/answer-schemas";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { addSurveys } from "@/lib/surveys/add";
import { listSurveys, surveysQuerySchema } from "@/lib/surveys/list";

export const GET = endpoint({
  summary: "A slope indicator's surveys as entered",
  query: surveysQuerySchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("surveys", await listSurveys(actor, params.site, query), request),
});

export const POST = endpoint({
  summary: "Add surveys: all or none, and harmless to repeat",
  body: surveyEntriesSchema,
  answer: addedSchema,
  handle: ({ actor, params, body }) => addSurveys(actor, params.site, body),
});
