import { endpoint } from "@/lib/http/endpoint";
import { createSite, newSiteSchema } from "@/lib/sites/create";
import { listSites } from "@/lib/sites/status";

export const GET = endpoint({
  summary: "Every site's present status, the worst first",
  handle: async ({ actor }) => ({ sites: await listSites(actor) }),
});

export const POST = endpoint({
  summary: "Create a site, unless its id is taken",
  body: newSiteSchema,
  handle: ({ actor, body }) => createSite(actor, body),
});
