/** A section's revisions, and what one more would do to its history. Times are ISO 8601. */
import { z } from "zod";
import { invalidField, parseInput } from "@/lib/common/errors";
import { idSchema } from "@/lib/common/schemas";
import { ALL_TIME } from "@/lib/common/time";
import { fromSi } from "@/lib/common/units";
import { convertSection } from "@/lib/monitoring/site/convert";
import { revisionTimeline } from "@/lib/monitoring/site/revisions";
import { datedSectionSchema, sectionSchema } from "@/lib/monitoring/site/section";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { revisionOf } from "../sites/load";
import { openSite } from "../sites/open";
import { findSection } from "../sites/site";
import { revisionStart } from "./save-sections";

const isoOrNull = z.iso.datetime().nullable();

export const listedRevisionSchema = z.object({
  number: z.int(),
  effectiveFrom: isoOrNull.describe("Null for the beginning of the record."),
  until: isoOrNull.describe("Null for the present one, and for one that was replaced."),
  replaced: z.boolean().describe("A later revision reaches back over all of it."),
  createdBy: z.string(),
  createdAt: z.iso.datetime(),
  section: sectionSchema,
});
export type ListedRevision = z.infer<typeof listedRevisionSchema>;

export const revisionImpactSchema = z.object({
  effectiveFrom: isoOrNull.describe(
    "When it would take effect; null for the beginning of the record.",
  ),
  assessments: z.int().describe("How many would be made again: one for each mechanism and time."),
  first: isoOrNull,
  last: isoOrNull,
  replaces: z.array(z.int()).describe("The numbers of the revisions that it would wholly replace."),
});
export type RevisionImpact = z.infer<typeof revisionImpactSchema>;

export const impactQuerySchema = datedSectionSchema.pick({ effectiveFrom: true });

function isoOf(time: number | Date | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}

/** Oldest first. */
export async function listRevisions(
  actor: Actor,
  siteId: string,
  sectionId: string,
): Promise<ListedRevision[]> {
  const site = await openSite(actor, siteId, "viewer");
  const { rowId, timeline } = findSection(site, sectionId);
  const rows = await db().sectionRevision.findMany({
    where: { sectionId: rowId },
    orderBy: { number: "asc" },
  });
  return rows.map((row) => {
    const held = timeline.find(({ number }) => number === row.number);
    return {
      number: row.number,
      effectiveFrom: isoOf(row.effectiveFrom),
      until: held && held.to < ALL_TIME.to ? isoOf(held.to + 1) : null,
      replaced: !held,
      createdBy: row.createdBy,
      createdAt: row.createdAt.toISOString(),
      section: convertSection(revisionOf(row).section, fromSi(site.units)),
    };
  });
}

/** It also answers for a new section, which takes over the history of a removed one of its id. */
export async function getRevisionImpact(
  actor: Actor,
  siteId: string,
  sectionId: string,
  input: z.input<typeof impactQuerySchema>,
): Promise<RevisionImpact> {
  const site = await openSite(actor, siteId, "engineer");
  const section = { siteId, key: parseInput(idSchema, sectionId) };
  const start = await revisionStart(
    { tx: db(), before: site },
    parseInput(impactQuerySchema, input),
  );
  const from = start ?? ALL_TIME.from;
  if (from > Date.now()) throw invalidField("effectiveFrom", "must not be in the future");
  const [rows, { _count, _min, _max }] = await Promise.all([
    db().sectionRevision.findMany({ where: { section }, orderBy: { number: "asc" } }),
    db().assessment.aggregate({
      where: { section, time: { gte: new Date(from) } },
      _count: true,
      _min: { time: true },
      _max: { time: true },
    }),
  ]);
  const replaced = revisionTimeline(rows.map(revisionOf)).filter((one) => one.from >= from);
  return {
    effectiveFrom: isoOf(start),
    assessments: _count,
    first: isoOf(_min.time),
    last: isoOf(_max.time),
    replaces: replaced.map(({ number }) => number),
  };
}
