import { endpoint } from "@/lib/http/endpoint";
import { listMappings } from "@/lib/imports/mappings";

export const GET = endpoint({
  summary: "The mappings of columns to instruments that imports have saved",
  handle: async ({ actor, params }) => ({ mappings: await listMappings(actor, params.site) }),
});
