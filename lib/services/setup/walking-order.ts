import { z } from "zod";
import { invalidField, parseInput } from "@/lib/common/errors";
import { idSchema } from "@/lib/common/schemas";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { Actor } from "@/lib/services/accounts/actor";
import { editSite } from "./save";

export const walkingOrderSchema = z.strictObject({ instruments: z.array(idSchema).max(1000) });

/** Puts the instruments in the order given. Any that are not named follow, in their old order. */
export function saveWalkingOrder(
  actor: Actor,
  siteId: string,
  input: unknown,
): Promise<SiteDocument> {
  return editSite(actor, siteId, (document) => {
    const rest = new Map(document.instruments.map((instrument) => [instrument.id, instrument]));
    const named = parseInput(walkingOrderSchema, input).instruments.map((id, i) => {
      const instrument = rest.get(id);
      if (rest.delete(id)) return instrument;
      throw invalidField(`instruments[${i}]`, `"${id}" is not at the site, or is named twice`);
    });
    return { ...document, instruments: [...named, ...rest.values()] };
  });
}
