import { endpoint } from "@/lib/http/endpoint";
import { listRevisions } from "@/lib/sites/revisions";

export const GET = endpoint({
  summary: "A section's revisions, with who made each and when it holds",
  handle: async ({ actor, params }) => ({
    revisions: await listRevisions(actor, params.site, params.section),
  }),
});
