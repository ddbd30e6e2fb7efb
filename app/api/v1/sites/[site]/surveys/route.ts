import { addedSchema, surveyEntriesSchema } from "@/lib/domain/entries";
import { endpoint } from "@/lib/http/endpoint";
import { listEndpoint } from "@/lib/http/list-endpoint";
import { addSurveys } from "@/lib/surveys/add";
import { listedSurveySchema, listSurveys, surveysQuerySchema } from "@/lib/surveys/list";

export const GET = listEndpoint({
  summary: "A slope indicator's surveys as entered",
  query: surveysQuerySchema,
  name: "surveys",
  item: listedSurveySchema,
  list: ({ actor, params, query }) => listSurveys(actor, params.site, query),
});

export const POST = endpoint({
  summary: "Add surveys: all or none, and harmless to repeat",
  body: surveyEntriesSchema,
  answer: addedSchema,
  handle: ({ actor, params, body }) => addSurveys(actor, params.site, body),
});
