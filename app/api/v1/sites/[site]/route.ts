import { endpoint } from "@/lib/entry/http/endpoint";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import { deleteSite } from "@/lib/services/setup/delete";
import { saveSite } from "@/lib/services/setup/save";
import { getSite } from "@/lib/services/sites/document";

export const GET = endpoint({
  summary: "A site's document",
  answer: siteDocumentSchema,
  handle: async ({ actor, params }) => (await getSite(actor, params.site)).document,
});

export const PUT = endpoint({
  summary: "Create a site, or make it match a document",
  body: siteDocumentSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, params, body }) => saveSite(actor, params.site, body),
});

export const DELETE = endpoint({
  summary: "Delete a site with all its readings, for good",
  handle: ({ actor, params }) => deleteSite(actor, params.site),
});
