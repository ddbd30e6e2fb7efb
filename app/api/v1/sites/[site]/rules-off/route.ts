import { siteDocumentSchema } from "@/lib/domain/site/document";
import { endpoint } from "@/lib/http/endpoint";
import { rulesOffInputSchema, saveRulesOff } from "@/lib/sites/details";

export const PUT = endpoint({
  summary: "Say which built-in rules are turned off, and why",
  body: rulesOffInputSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveRulesOff(actor, params.site, body),
});
