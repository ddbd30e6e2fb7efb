import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { listedRevisionSchema, listRevisions } from "@/lib/services/setup/revisions";

export const GET = endpoint({
  summary: "A section's revisions, with who made each and when it holds",
  answer: z.object({ revisions: z.array(listedRevisionSchema) }),
  handle: async ({ actor, params }) => ({
    revisions: await listRevisions(actor, params.site, params.section),
  }),
});
