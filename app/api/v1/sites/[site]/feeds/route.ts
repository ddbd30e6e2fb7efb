import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { listedFeedSchema, listFeeds } from "@/lib/services/feeds/feeds";

export const GET = endpoint({
  summary: "The stations that a site's river gauges follow, and how each feed is doing",
  answer: z.object({ feeds: z.array(listedFeedSchema) }),
  handle: async ({ actor, params }) => ({ feeds: await listFeeds(actor, params.site) }),
});
