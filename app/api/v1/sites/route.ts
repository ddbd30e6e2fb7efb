import { endpoint } from "@/lib/http/endpoint";
import { listSites } from "@/lib/sites/status";

export const GET = endpoint({
  summary: "Every site's present status, the worst first",
  handle: async ({ actor }) => ({ sites: await listSites(actor) }),
});
