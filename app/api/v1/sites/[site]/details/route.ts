import { endpoint } from "@/lib/entry/http/endpoint";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import { saveSiteDetails, siteDetailsSchema } from "@/lib/services/setup/details";

export const PUT = endpoint({
  summary: "Replace a site's name, zone, units and access, and keep its parts",
  body: siteDetailsSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveSiteDetails(actor, params.site, body),
});
