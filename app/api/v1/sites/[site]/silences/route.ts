import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import {
  addSilence,
  listSilences,
  silenceSchema,
  silencesQuerySchema,
} from "@/lib/notifications/silences";

export const GET = endpoint({
  summary: "A site's silences, by when they began",
  query: silencesQuerySchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("silences", await listSilences(actor, params.site, query), request),
});

export const POST = endpoint({
  summary: "Hold back messages for a time",
  body: silenceSchema,
  handle: ({ actor, params, body }) => addSilence(actor, params.site, body),
});
