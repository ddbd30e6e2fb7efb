import { auditQuerySchema, listAudit } from "@/lib/audit/list";
import { listAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";

export const GET = endpoint({
  summary: "Who changed what, and when",
  query: auditQuerySchema,
  handle: async ({ actor, query, request }) =>
    listAnswer("entries", await listAudit(actor, query), request),
});
