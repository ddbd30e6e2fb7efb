import { endpoint } from "@/lib/http/endpoint";
import { getStatus, siteStatusSchema } from "@/lib/sites/status";

export const GET = endpoint({
  summary: "A site's present assessments, active alerts and last readings",
  answer: siteStatusSchema,
  handle: ({ actor, params }) => getStatus(actor, params.site),
});
