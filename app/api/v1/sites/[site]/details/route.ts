import { siteDocumentSchema } from "@/lib/domain/site/document";
import { endpoint } from "@/lib/http/endpoint";
import { saveSiteDetails, siteDetailsSchema } from "@/lib/sites/details";

export const PUT = endpoint({
  summary: "Replace a site's name, zone, units and access, and keep its parts",
  body: siteDetailsSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveSiteDetails(actor, params.site, body),
});
