import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import { createSite, newSiteSchema } from "@/lib/services/setup/create";
import { listSites, siteStatusSchema } from "@/lib/services/status/status";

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
