import { endpoint } from "@/lib/entry/http/endpoint";
import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import {
  addSilence,
  listedSilenceSchema,
  listSilences,
  silenceSchema,
  silencesQuerySchema,
} from "@/lib/services/notifications/silences";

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
