import { endpoint } from "@/lib/entry/http/endpoint";
import { amendmentSchema, amendReading } from "@/lib/services/readings/amend";

export const POST = endpoint({
  summary: "Correct, exclude or restore a reading",
  body: amendmentSchema,
  handle: ({ actor, params, body }) => amendReading(actor, params.site, body),
});
