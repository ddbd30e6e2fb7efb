import { z } from "zod";
import { siteDocumentSchema } from "@/lib/domain/site/document";
import { endpoint } from "@/lib/http/endpoint";
import { createSite, newSiteSchema } from "@/lib/sites/create";
import { listSites, siteStatusSchema } from "@/lib/sites/status";

export const GET = endpoint({
  summary: "Every site's present status, the worst first",
  answer: z.object({ sites: z.array(siteStatusSchema) }),
  handle: async ({ actor }) => ({ sites: await listSites(actor) }),
});

export const POST = endpoint({
  summary: "Create a site, unless its id is taken",
  body: newSiteSchema,
  answer: siteDocumentSchema,
  handle: ({ actor, body }) => createSite(actor, body),
});
