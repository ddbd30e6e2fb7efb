import { endpoint } from "@/lib/http/endpoint";
import { listedImportSchema } from "@/lib/http/import-answers";
import { getImport } from "@/lib/imports/list";

export const GET = endpoint({
  summary: "What one import stored, and how its file was read",
  answer: listedImportSchema,
  handle: ({ actor, params }) => getImport(actor, params.site, params.import),
});
