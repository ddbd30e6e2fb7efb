import { WATER_UNIT_WEIGHT } from "@/lib/analysis/stability/model/model";
import { invalidField, Refusal } from "@/lib/common/errors";
import { isSame } from "@/lib/common/same";
import { idSchema } from "@/lib/common/schemas";
import { toSi } from "@/lib/common/units";
import { parseSiteDocument, type SiteDocument } from "@/lib/monitoring/site/document";
import { transaction } from "@/lib/platform/db/client";
import { type Actor, requireRole } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { editBy, requestCheck } from "@/lib/services/sites/requests";
import { documentOf } from "../sites/document";
import { loadSite } from "../sites/load";
import { holdSite, openSite } from "../sites/open";
import { followInstrumentChanges, saveInstruments } from "./save-instruments";
import { saveRules } from "./save-rules";
import { saveSections } from "./save-sections";
import { type SaveContext } from "./saving";

/** Creates a site from a document, or makes an existing one match it. */
export function saveSite(
  actor: Actor,
  siteId: string,
  input: unknown,
  { onlyNew = false } = {},
): Promise<SiteDocument> {
  requireRole(actor, "engineer", siteId);
  const fault = idSchema.safeParse(siteId).error?.issues[0];
  if (fault) throw invalidField("site", fault.message);
  const document = parseSiteDocument(input);
  return transaction(async (tx) => {
    await holdSite(tx, siteId);
    const before = await loadSite(siteId, tx);
    if (before && onlyNew) {
      const message = `"${siteId}" is already the id of a site`;
      throw Refusal.ofFields("conflict", [{ field: "id", message }]);
    }
    return apply({ tx, actor, siteId, document, before, edits: [] });
  });
}

/** Saves an edit of the document as it is now, so that it cannot undo someone else's. */
export function editSite(
  actor: Actor,
  siteId: string,
  edit: (document: SiteDocument) => unknown,
): Promise<SiteDocument> {
  return transaction(async (tx) => {
    await holdSite(tx, siteId);
    const before = await openSite(actor, siteId, "engineer", tx);
    const document = parseSiteDocument(edit(documentOf(before)));
    return apply({ tx, actor, siteId, document, before, edits: [] });
  });
}

async function apply(context: SaveContext): Promise<SiteDocument> {
  const { tx, actor, siteId } = context;
  await saveDetails(context);
  await saveInstruments(context);
  await saveSections(context);
  await followInstrumentChanges(context, await openSite(actor, siteId, "engineer", tx));
  // Rules come last: a check of the site waits for their rows until this transaction ends.
  await saveRules(context);
  await requestCheck(tx, siteId, context.edits);
  return documentOf(await openSite(actor, siteId, "engineer", tx));
}

async function saveDetails(context: SaveContext): Promise<void> {
  const { tx, actor, siteId, document, before, edits } = context;
  const details = detailsOf(document);
  const old = before && detailsOf(documentOf(before));
  if (old && isSame(old, details)) return;
  const waterUnitWeight = toSi(details.units)(details.waterUnitWeight, "unitWeight");
  if (before && !isSame(before.waterUnitWeight, waterUnitWeight)) {
    edits.push(editBy(actor, "changed the unit weight of water"));
  }
  for (const { rule, reason } of details.rulesOff) {
    if (before?.rulesOff.some((one) => one.rule === rule)) continue;
    edits.push(editBy(actor, "turned the rule off", { rule, reason, isBuiltIn: true }));
  }
  const data = { ...details, waterUnitWeight };
  const lastCheck = { create: { changedAt: new Date(), nextDueAt: new Date() } };
  if (before) await tx.site.update({ where: { id: siteId }, data });
  else await tx.site.create({ data: { ...data, id: siteId, lastCheck } });
  const action = before ? "site.change" : "site.create";
  await audit(tx, actor, {
    action,
    siteId,
    subject: siteId,
    detail: { before: old, after: details },
  });
}

function detailsOf(
  document: SiteDocument,
): Required<Omit<SiteDocument, "instruments" | "sections" | "rules">> {
  const { name, description = "", timeZone, units, simulated = false, rulesOff = [] } = document;
  const { waterUnitWeight = WATER_UNIT_WEIGHT[units] } = document;
  return {
    name,
    description,
    timeZone,
    units,
    waterUnitWeight,
    simulated,
    rulesOff,
    public: document.public ?? false,
  };
}
