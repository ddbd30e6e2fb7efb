import { endpoint } from "@/lib/entry/http/endpoint";
import { adjustmentSchema, adjustSurvey } from "@/lib/services/surveys/adjust";

export const POST = endpoint({
  summary: "Exclude a survey or correct its bias shift, or undo either",
  body: adjustmentSchema,
  handle: ({ actor, params, body }) => adjustSurvey(actor, params.site, body),
});
