import { endpoint } from "@/lib/entry/http/endpoint";
import { rebuildSite } from "@/lib/services/assessments/rebuild";

export const POST = endpoint({
  summary: "Derive a site's heads and history again from its raw readings",
  handle: ({ actor, params }) => rebuildSite(actor, params.site),
});
