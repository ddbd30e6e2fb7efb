import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { idSchema } from "@/lib/common/schemas";
import { type SiteDocument, siteDocumentSchema } from "@/lib/monitoring/site/document";
import { type Actor, requireRole } from "@/lib/services/accounts/actor";
import { saveSite } from "./save";

export const newSiteSchema = siteDocumentSchema.extend({ id: idSchema });

/** Makes a site from a document with an `id`. It never replaces one. */
export async function createSite(actor: Actor, input: unknown): Promise<SiteDocument> {
  requireRole(actor, "engineer");
  const { id, ...document } = parseInput(z.looseObject({ id: idSchema }), input);
  return saveSite(actor, id, document, { onlyNew: true });
}
