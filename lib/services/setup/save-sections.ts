import { changedFields } from "@/lib/common/differences";
import { invalidField } from "@/lib/common/errors";
import { isSame } from "@/lib/common/same";
import { ALL_TIME } from "@/lib/common/time";
import { toSi } from "@/lib/common/units";
import { convertSection } from "@/lib/monitoring/site/convert";
import { type DatedSection, type Section, undated } from "@/lib/monitoring/site/section";
import { toJson } from "@/lib/platform/db/sql";
import { audit } from "@/lib/services/accounts/audit";
import { editBy, markStale } from "@/lib/services/sites/requests";
import { presentRevision, type SiteSection } from "../sites/site";
import { type SaveContext } from "./saving";

/** A revision to add, in the site's units. Null is the beginning of the record. */
interface Draft {
  effectiveFrom: number | null;
  section: Section;
}

export async function saveSections(context: SaveContext): Promise<void> {
  const { tx, actor, siteId, document, before } = context;
  for (const [position, dated] of document.sections.entries()) {
    const row = await tx.section.upsert({
      where: { siteId_key: { siteId, key: dated.id } },
      create: { siteId, key: dated.id, position },
      update: { position, retired: false },
      include: { _count: { select: { revisions: true } } },
    });
    const old = before?.sections.find(({ id }) => id === dated.id);
    const count = row._count.revisions;
    const drafts =
      count === 0 ? firstDrafts(dated, position) : await nextDrafts(context, old, dated, position);
    for (const [i, draft] of drafts.entries())
      await addRevision(context, row.id, count + i + 1, draft);
    if (old && drafts.length > 0) {
      const after = convertSection(drafts[0].section, toSi(document.units));
      const fields = changedFields({ before: presentRevision(old).section, after }).join(", ");
      const what = `revised section ${dated.id} (${fields || "its date"})`;
      context.edits.push(editBy(actor, what, { section: dated.id }));
    }
    // A retired section was not kept up with the readings.
    const from = old ? drafts.at(0)?.effectiveFrom : null;
    if (from !== undefined) {
      // A new schedule also ends the interval before it.
      const stale = from === null ? ALL_TIME : { ...ALL_TIME, from: from - 1 };
      await markStale(tx, [{ rowId: row.id }], stale);
    }
  }
  for (const { id, rowId } of before?.sections ?? []) {
    if (document.sections.some((section) => section.id === id)) continue;
    const leftovers = { presentAssessments: { deleteMany: {} }, staleSpans: { deleteMany: {} } };
    await tx.section.update({ where: { id: rowId }, data: { retired: true, ...leftovers } });
    context.edits.push(editBy(actor, `removed section ${id}`, { section: id }));
    await audit(tx, actor, { action: "section.remove", siteId, subject: id });
  }
}

function firstDrafts(dated: DatedSection, position: number): Draft[] {
  const drafts: Draft[] = [];
  let effectiveFrom: number | null = null;
  for (const [i, { until, ...section }] of (dated.earlierRevisions ?? []).entries()) {
    const end = Date.parse(until);
    if (end <= (effectiveFrom ?? ALL_TIME.from) || end > Date.now()) {
      throw invalidField(
        `sections[${position}].earlierRevisions[${i}].until`,
        "must be later than the one before, and not in the future",
      );
    }
    drafts.push({ effectiveFrom, section: { ...section, id: dated.id } });
    effectiveFrom = end;
  }
  return [...drafts, { effectiveFrom, section: undated(dated) }];
}

async function nextDrafts(
  context: SaveContext,
  old: SiteSection | undefined,
  dated: DatedSection,
  position: number,
): Promise<Draft[]> {
  const section = undated(dated);
  const effectiveFrom = await revisionStart(context, dated);
  if ((effectiveFrom ?? 0) > Date.now()) {
    throw invalidField(`sections[${position}].effectiveFrom`, "must not be in the future");
  }
  const present = old && presentRevision(old);
  const inSi = convertSection(section, toSi(context.document.units));
  if (!present || !isSame(present.section, inSi)) return [{ effectiveFrom, section }];
  const reachesFurtherBack = dated.effectiveFrom && (effectiveFrom ?? ALL_TIME.from) < present.from;
  return reachesFurtherBack ? [{ effectiveFrom, section }] : [];
}

/** While a site has no readings it is still being set up, and has no history to protect. */
export async function revisionStart(
  { tx, before }: Pick<SaveContext, "tx" | "before">,
  dated: Pick<DatedSection, "effectiveFrom">,
): Promise<number | null> {
  if (dated.effectiveFrom === "beginning") return null;
  if (dated.effectiveFrom) return Date.parse(dated.effectiveFrom);
  const rowIds = [...(before?.instruments.values() ?? [])].map(({ rowId }) => rowId);
  const reading = await tx.reading.findFirst({ where: { instrumentId: { in: rowIds } } });
  return reading ? Date.now() : null;
}

async function addRevision(
  { tx, actor, siteId, document }: SaveContext,
  sectionId: number,
  number: number,
  draft: Draft,
): Promise<void> {
  const definition = toJson(convertSection(draft.section, toSi(document.units)));
  const effectiveFrom = draft.effectiveFrom === null ? null : new Date(draft.effectiveFrom);
  await tx.sectionRevision.create({
    data: { sectionId, number, effectiveFrom, definition, createdBy: actor.name },
  });
  const detail = { revision: number, effectiveFrom };
  await audit(tx, actor, { action: "section.revise", siteId, subject: draft.section.id, detail });
}
