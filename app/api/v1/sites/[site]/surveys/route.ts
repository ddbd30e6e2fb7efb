import { endpoint } from "@/lib/entry/http/endpoint";
import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import { addedSchema, surveyEntriesSchema } from "@/lib/monitoring/site/entries";
import { addSurveys } from "@/lib/services/surveys/add";
import { listedSurveySchema, listSurveys, surveysQuerySchema } from "@/lib/services/surveys/list";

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
