import { listFeeds } from "@/lib/feeds/feeds";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "The stations that a site's river gauges follow, and how each feed is doing",
  handle: async ({ actor, params }) => ({ feeds: await listFeeds(actor, params.site) }),
});
