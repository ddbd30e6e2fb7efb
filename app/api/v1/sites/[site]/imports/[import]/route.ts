import { endpoint } from "@/lib/entry/http/endpoint";
import { listedImportSchema } from "@/lib/entry/http/import-answers";
import { getImport } from "@/lib/services/imports/list";

export const GET = endpoint({
  summary: "What one import stored, and how its file was read",
  answer: listedImportSchema,
  handle: ({ actor, params }) => getImport(actor, params.site, params.import),
});
