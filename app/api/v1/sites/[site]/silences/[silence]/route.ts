import { endpoint } from "@/lib/http/endpoint";
import { endSilence } from "@/lib/notifications/silences";

export const DELETE = endpoint({
  summary: "End a silence now",
  handle: ({ actor, params }) => endSilence(actor, params.site, params.silence),
});
