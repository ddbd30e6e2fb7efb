import { auditEntrySchema, auditQuerySchema, listAudit } from "@/lib/audit/list";
import { listEndpoint } from "@/lib/http/list-endpoint";

export const GET = listEndpoint({
  summary: "Who changed what, and when",
  query: auditQuerySchema,
  name: "entries",
  item: auditEntrySchema,
  list: ({ actor, query }) => listAudit(actor, query),
});
