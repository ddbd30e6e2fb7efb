import { readingEntriesSchema } from "@/lib/domain/entries";
import { addedSchema, readingListSchema } from "@/lib/http/answer-schemas";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { addReadings } from "@/lib/readings/add";
import { listReadings, readingsQuerySchema } from "@/lib/readings/list";

export const GET = endpoint({
  summary: "Readings as entered, with their heads and flags",
  query: readingsQuerySchema,
  answer: readingListSchema,
  handle: async ({ actor, params, query, request }) =>
    listAnswer("readings", await listReadings(actor, params.site, query), request),
});

export const POST = endpoint({
  summary: "Add readings: all or none, and harmless to repeat",
  body: readingEntriesSchema,
  answer: addedSchema,
  handle: ({ actor, params, body }) => addReadings(actor, params.site, body),
});
