import { endpoint } from "@/lib/entry/http/endpoint";
import {
  getRevisionImpact,
  impactQuerySchema,
  revisionImpactSchema,
} from "@/lib/services/setup/revisions";

export const GET = endpoint({
  summary: "How much of a section's history a new revision would change",
  query: impactQuerySchema,
  answer: revisionImpactSchema,
  handle: ({ actor, params, query }) =>
    getRevisionImpact(actor, params.site, params.section, query),
});
