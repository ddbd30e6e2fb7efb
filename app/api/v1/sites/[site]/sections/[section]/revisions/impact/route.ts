import { endpoint } from "@/lib/http/endpoint";
import { getRevisionImpact, impactQuerySchema, revisionImpactSchema } from "@/lib/sites/revisions";

export const GET = endpoint({
  summary: "How much of a section's history a new revision would change",
  query: impactQuerySchema,
  answer: revisionImpactSchema,
  handle: ({ actor, params, query }) =>
    getRevisionImpact(actor, params.site, params.section, query),
});
