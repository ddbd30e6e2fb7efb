import { fileAnswer } from "@/lib/entry/http/answers";
import { endpoint } from "@/lib/entry/http/endpoint";
import { EXPORT_TYPES, exportQuerySchema, exportTable } from "@/lib/services/exports/export";

export const GET = endpoint({
  summary: "A site's readings, displacements or assessments, as CSV or xlsx",
  query: exportQuerySchema,
  files: Object.values(EXPORT_TYPES),
  async handle({ actor, params, query }) {
    const { body, name, type } = await exportTable(actor, params.site, params.table, query);
    return fileAnswer(body, name, type);
  },
});
