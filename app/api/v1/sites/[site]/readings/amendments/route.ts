import { endpoint } from "@/lib/http/endpoint";
import { amendmentSchema, amendReading } from "@/lib/readings/amend";

export const POST = endpoint({
  summary: "Correct, exclude or restore a reading",
  body: amendmentSchema,
  handle: ({ actor, params, body }) => amendReading(actor, params.site, body),
});
