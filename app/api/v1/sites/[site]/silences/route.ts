import { endpoint } from "@/lib/http/endpoint";
import { listEndpoint } from "@/lib/http/list-endpoint";
import {
  addSilence,
  listedSilenceSchema,
  listSilences,
  silenceSchema,
  silencesQuerySchema,
} from "@/lib/notifications/silences";

export const GET = listEndpoint({
  summary: "A site's silences, by when they began",
  query: silencesQuerySchema,
  name: "silences",
  item: listedSilenceSchema,
  list: ({ actor, params, query }) => listSilences(actor, params.site, query),
});

export const POST = endpoint({
  summary: "Hold back messages for a time",
  body: silenceSchema,
  answer: listedSilenceSchema,
  handle: ({ actor, params, body }) => addSilence(actor, params.site, body),
});
