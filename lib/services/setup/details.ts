import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { convertBetween } from "@/lib/common/units";
import { convertInstrument, convertRule, convertSection } from "@/lib/monitoring/site/convert";
import { type SiteDocument, siteDocumentSchema } from "@/lib/monitoring/site/document";
import { rulesOffSchema } from "@/lib/monitoring/site/rules-off";
import type { Actor } from "@/lib/services/accounts/actor";
import { editSite } from "./save";

export const siteDetailsSchema = siteDocumentSchema.omit({
  instruments: true,
  sections: true,
  rules: true,
  rulesOff: true,
});
export type SiteDetails = z.infer<typeof siteDetailsSchema>;

/** Replaces all but a site's parts. With other units, the parts stay as they are on the ground. */
export function saveSiteDetails(
  actor: Actor,
  siteId: string,
  input: unknown,
): Promise<SiteDocument> {
  return editSite(actor, siteId, ({ units, instruments, sections, rules, rulesOff }) => {
    const details = parseInput(siteDetailsSchema, input);
    const convert = convertBetween(units, details.units);
    return {
      ...details,
      rulesOff,
      instruments: instruments.map((instrument) => convertInstrument(instrument, convert)),
      sections: sections.map((section) => convertSection(section, convert)),
      rules: rules.map((rule) => convertRule(rule, convert)),
    };
  });
}

export const rulesOffInputSchema = z.strictObject({ rulesOff: rulesOffSchema });

/** Says which of the built-in rules are off, and why. The others are on. */
export function saveRulesOff(actor: Actor, siteId: string, input: unknown): Promise<SiteDocument> {
  return editSite(actor, siteId, (document) => ({
    ...document,
    ...parseInput(rulesOffInputSchema, input),
  }));
}
