import { endpoint } from "@/lib/entry/http/endpoint";
import { removeMapping } from "@/lib/services/imports/mappings";

export const DELETE = endpoint({
  summary: "Remove a saved mapping",
  handle: ({ actor, params }) => removeMapping(actor, params.site, params.mapping),
});
