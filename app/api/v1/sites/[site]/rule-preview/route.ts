import { previewRule, previewSchema } from "@/lib/alerts/preview";
import { ruleSchema } from "@/lib/domain/site/rule";
import { endpoint } from "@/lib/http/endpoint";

export const POST = endpoint({
  summary: "When a rule would have fired in the site's history. Nothing is saved",
  body: ruleSchema,
  answer: previewSchema,
  handle: ({ actor, params, body }) => previewRule(actor, params.site, body),
});
