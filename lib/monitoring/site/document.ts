import { z } from "zod";
import { fieldName, parseInput, Refusal } from "@/lib/common/errors";
import { textSchema, timeZoneSchema } from "@/lib/common/schemas";
import { UNIT_SYSTEMS } from "@/lib/common/units";
import { instrumentSchema } from "@/lib/monitoring/instruments/instrument";
import { inconsistencies } from "./consistency";
import { ruleSchema } from "./rule";
import { rulesOffSchema } from "./rules-off";
import { datedSectionSchema } from "./section";

/** A whole site in its own units: how one is defined, exported and imported. */
export const siteDocumentSchema = z.strictObject({
  name: textSchema(200).min(1),
  description: textSchema(2000).optional(),
  timeZone: timeZoneSchema,
  units: z.enum(UNIT_SYSTEMS),
  waterUnitWeight: z.number().positive().max(100).optional(),
  /** Anyone may read it without signing in. */
  public: z.boolean().optional(),
  simulated: z.boolean().optional(),
  /** In walking order. */
  instruments: z.array(instrumentSchema).max(1000).default([]),
  sections: z.array(datedSectionSchema).max(50).default([]),
  rules: z.array(ruleSchema).max(1000).default([]),
  rulesOff: rulesOffSchema.optional(),
});
export type SiteDocument = z.infer<typeof siteDocumentSchema>;

/** A document whose parts are well formed and agree with each other, or a refusal. */
export function parseSiteDocument(input: unknown): SiteDocument {
  const document = parseInput(siteDocumentSchema, input);
  const problems = [...inconsistencies(document)].map(([path, message]) => ({
    field: fieldName(path),
    message,
  }));
  if (problems.length > 0) throw Refusal.ofFields("invalid", problems);
  return document;
}
