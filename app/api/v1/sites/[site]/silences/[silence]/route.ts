import { endpoint } from "@/lib/entry/http/endpoint";
import { endSilence } from "@/lib/services/notifications/silences";

export const DELETE = endpoint({
  summary: "End a silence now",
  handle: ({ actor, params }) => endSilence(actor, params.site, params.silence),
});
