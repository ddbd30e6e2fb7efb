import { endpoint } from "@/lib/http/endpoint";
import { adjustmentSchema, adjustSurvey } from "@/lib/surveys/adjust";

export const POST = endpoint({
  summary: "Exclude a survey or correct its bias shift, or undo either",
  body: adjustmentSchema,
  handle: ({ actor, params, body }) => adjustSurvey(actor, params.site, body),
});
