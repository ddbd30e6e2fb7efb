import { endpoint } from "@/lib/entry/http/endpoint";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import { rulesOffInputSchema, saveRulesOff } from "@/lib/services/setup/details";

export const PUT = endpoint({
  summary: "Say which built-in rules are turned off, and why",
  body: rulesOffInputSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveRulesOff(actor, params.site, body),
});
