import { endpoint } from "@/lib/http/endpoint";
import { getImport } from "@/lib/imports/list";

export const GET = endpoint({
  summary: "What one import stored, and how its file was read",
  handle: ({ actor, params }) => getImport(actor, params.site, params.import),
});
