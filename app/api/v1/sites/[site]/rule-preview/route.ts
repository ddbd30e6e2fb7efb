import { endpoint } from "@/lib/entry/http/endpoint";
import { ruleSchema } from "@/lib/monitoring/site/rule";
import { previewRule, previewSchema } from "@/lib/services/alerts/preview";

export const POST = endpoint({
  summary: "When a rule would have fired in the site's history. Nothing is saved",
  body: ruleSchema,
  answer: previewSchema,
  handle: ({ actor, params, body }) => previewRule(actor, params.site, body),
});
