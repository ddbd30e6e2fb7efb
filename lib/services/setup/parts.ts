/** Changes to one instrument, section or rule, which leave the rest of the site as it is. */
import { z } from "zod";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { isSame } from "@/lib/common/same";
import { UNIT_SYSTEMS, type UnitSystem } from "@/lib/common/units";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { Actor } from "@/lib/services/accounts/actor";
import { editSite } from "./save";

export type PartList = "instruments" | "sections" | "rules";

/** What an edit began from. With it, the edit is refused if someone else has got there first. */
export const basisSchema = z.object({
  basedOn: z
    .strictObject({
      units: z.enum(UNIT_SYSTEMS),
      part: z
        .looseObject({})
        .nullable()
        .describe("As the site document had it; null for a new one."),
    })
    .optional(),
});

export function savePart(
  actor: Actor,
  siteId: string,
  list: PartList,
  id: string,
  input: unknown,
): Promise<SiteDocument> {
  return editSite(actor, siteId, (document) => {
    const { basedOn, ...given } = parseInput(basisSchema.loose(), input);
    const part = { id, ...given };
    if (part.id !== id) throw invalidField("id", `must be "${id}", as in the address`);
    const parts: { id: string }[] = document[list];
    const index = parts.findIndex((one) => one.id === id);
    const stored = { units: document.units, part: index < 0 ? null : parts[index] };
    if (basedOn && !isSame(withoutHistory(stored), withoutHistory(basedOn))) {
      throw new Refusal("conflict", `Someone else has just changed "${id}". Look at it again.`);
    }
    return { ...document, [list]: index < 0 ? [...parts, part] : parts.with(index, part) };
  });
}

function withoutHistory({ units, part }: { units: UnitSystem; part: object | null }): object {
  return { units, part: part && { ...part, earlierRevisions: undefined } };
}

export function removePart(
  actor: Actor,
  siteId: string,
  list: PartList,
  id: string,
): Promise<SiteDocument> {
  return editSite(actor, siteId, (document) => {
    const rest = document[list].filter((part) => part.id !== id);
    if (rest.length === document[list].length) {
      throw new Refusal("not-found", `None of the site's ${list} is "${id}".`);
    }
    return {
      ...(list === "instruments" ? withoutReasonFor(id, document) : document),
      [list]: rest,
    };
  });
}

/** Or the next piezometer to be given the id would be left out unseen. */
function withoutReasonFor(id: string, document: SiteDocument): SiteDocument {
  const sections = document.sections.map(({ leftOut, ...section }) => {
    const rest = leftOut?.filter(({ piezometer }) => piezometer !== id);
    return rest?.length ? { ...section, leftOut: rest } : section;
  });
  return { ...document, sections };
}
