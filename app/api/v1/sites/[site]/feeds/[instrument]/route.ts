import { endpoint } from "@/lib/entry/http/endpoint";
import { feedSchema } from "@/lib/monitoring/feeds/feed";
import { removeFeed, saveFeed } from "@/lib/services/feeds/feeds";

export const PUT = endpoint({
  summary: "Make a river gauge follow a public station, and fetch it now",
  body: feedSchema,
  handle: ({ actor, params, body }) => saveFeed(actor, params.site, params.instrument, body),
});

export const DELETE = endpoint({
  summary: "Stop a feed",
  handle: ({ actor, params }) => removeFeed(actor, params.site, params.instrument),
});
