import { endpoint } from "@/lib/entry/http/endpoint";
import { getStatus, siteStatusSchema } from "@/lib/services/status/status";

export const GET = endpoint({
  summary: "A site's present assessments, active alerts and last readings",
  answer: siteStatusSchema,
  handle: ({ actor, params }) => getStatus(actor, params.site),
});
