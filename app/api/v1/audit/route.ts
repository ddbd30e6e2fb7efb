import { listEndpoint } from "@/lib/entry/http/list-endpoint";
import { auditEntrySchema, auditQuerySchema, listAudit } from "@/lib/services/accounts/audit-log";

export const GET = listEndpoint({
  summary: "Who changed what, and when",
  query: auditQuerySchema,
  name: "entries",
  item: auditEntrySchema,
  list: ({ actor, query }) => listAudit(actor, query),
});
