import type { z } from "zod";
import type { Actor } from "@/lib/accounts/actor";
import { parseInput } from "@/lib/common/errors";
import { convertBetween } from "@/lib/common/units";
import { convertInstrument, convertRule, convertSection } from "@/lib/domain/site/convert";
import { type SiteDocument, siteDocumentSchema } from "@/lib/domain/site/document";
import { editSite } from "./save";

export const siteDetailsSchema = siteDocumentSchema.omit({
  instruments: true,
  sections: true,
  rules: true,
});
export type SiteDetails = z.infer<typeof siteDetailsSchema>;

/** Replaces all but a site's parts. With other units, the parts stay as they are on the ground. */
export function saveSiteDetails(
  actor: Actor,
  siteId: string,
  input: unknown,
): Promise<SiteDocument> {
  return editSite(actor, siteId, ({ units, instruments, sections, rules }) => {
    const details = parseInput(siteDetailsSchema, input);
    const convert = convertBetween(units, details.units);
    return {
      ...details,
      instruments: instruments.map((instrument) => convertInstrument(instrument, convert)),
      sections: sections.map((section) => convertSection(section, convert)),
      rules: rules.map((rule) => convertRule(rule, convert)),
    };
  });
}
