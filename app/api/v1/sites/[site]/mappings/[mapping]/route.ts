import { endpoint } from "@/lib/http/endpoint";
import { removeMapping } from "@/lib/imports/mappings";

export const DELETE = endpoint({
  summary: "Remove a saved mapping",
  handle: ({ actor, params }) => removeMapping(actor, params.site, params.mapping),
});
