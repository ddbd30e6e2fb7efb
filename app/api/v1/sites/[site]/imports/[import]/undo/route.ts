import { endpoint } from "@/lib/entry/http/endpoint";
import { listedImportSchema } from "@/lib/entry/http/import-answers";
import { inThread } from "@/lib/services/imports/threads";

export const POST = endpoint({
  summary: "Undo an import: remove what it added, and repair what followed from it",
  answer: listedImportSchema,
  handle: ({ actor, params }) => inThread("undoImport", actor, params.site, params.import),
});
