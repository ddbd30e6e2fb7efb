import { endpoint } from "@/lib/http/endpoint";
import { listedImportSchema } from "@/lib/http/import-answers";
import { inThread } from "@/lib/imports/threads";

export const POST = endpoint({
  summary: "Undo an import: remove what it added, and repair what followed from it",
  answer: listedImportSchema,
  handle: ({ actor, params }) => inThread("undoImport", actor, params.site, params.import),
});
