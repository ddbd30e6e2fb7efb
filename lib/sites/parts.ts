/** Changes to one instrument, section or rule, which leave the rest of the site as it is. */
import type { Actor } from "@/lib/accounts/actor";
import { invalidField, Refusal } from "@/lib/common/errors";
import type { SiteDocument } from "@/lib/domain/site/document";
import { editSite } from "./save";

export type PartList = "instruments" | "sections" | "rules";

export function savePart(
  actor: Actor,
  siteId: string,
  list: PartList,
  id: string,
  input: unknown,
): Promise<SiteDocument> {
  return editSite(actor, siteId, (document) => {
    const part = { id, ...(typeof input === "object" && input) };
    if (part.id !== id) throw invalidField("id", `must be "${id}", as in the address`);
    const parts: { id: string }[] = document[list];
    const index = parts.findIndex((one) => one.id === id);
    return { ...document, [list]: index < 0 ? [...parts, part] : parts.with(index, part) };
  });
}

export function removePart(
  actor: Actor,
  siteId: string,
  list: PartList,
  id: string,
): Promise<SiteDocument> {
  return editSite(actor, siteId, (document) => {
    const rest = document[list].filter((part) => part.id !== id);
    if (rest.length < document[list].length) return { ...document, [list]: rest };
    throw new Refusal("not-found", `None of the site's ${list} is "${id}".`);
  });
}
