import { z } from "zod";
import { idSchema } from "@/lib/common/schemas";
import { siteDocumentSchema } from "@/lib/monitoring/site/document";
import { basisSchema, type PartList, removePart, savePart } from "@/lib/services/setup/parts";
import { endpoint, type Endpoint } from "./endpoint";

type PartSchema = z.ZodObject | z.ZodUnion<readonly z.ZodObject[]>;

/** A part takes its id from the address, and may say what it was based on. */
function bodyOf(schema: PartSchema): z.ZodType {
  if ("options" in schema) return z.union(schema.options.map(bodyOf));
  return z.strictObject({ ...schema.shape, id: idSchema.optional(), ...basisSchema.shape });
}

/** The routes for one instrument, section or rule. Each answers with the whole site document. */
export function partEndpoints(
  part: "instrument" | "section" | "rule",
  schema: PartSchema,
): { PUT: Endpoint; DELETE: Endpoint } {
  const list: PartList = `${part}s`;
  return {
    PUT: endpoint({
      summary: `Add or replace one ${part}`,
      body: bodyOf(schema),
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
