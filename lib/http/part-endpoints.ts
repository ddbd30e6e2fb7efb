import type { z } from "zod";
import { siteDocumentSchema } from "@/lib/domain/site/document";
import { type PartList, removePart, savePart } from "@/lib/sites/parts";
import { endpoint, type Endpoint } from "./endpoint";

/** The routes for one instrument, section or rule. Each answers with the whole site document. */
export function partEndpoints(
  part: "instrument" | "section" | "rule",
  schema: z.ZodType,
): { PUT: Endpoint; DELETE: Endpoint } {
  const list: PartList = `${part}s`;
  return {
    PUT: endpoint({
      summary: `Add or replace one ${part}`,
      body: schema,
      answer: siteDocumentSchema,
      handle: ({ actor, params, body }) => savePart(actor, params.site, list, params[part], body),
    }),
    DELETE: endpoint({
      summary: `Remove one ${part}`,
      answer: siteDocumentSchema,
      handle: ({ actor, params }) => removePart(actor, params.site, list, params[part]),
    }),
  };
}
