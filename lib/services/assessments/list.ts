import type { z } from "zod";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf, type Slice } from "@/lib/common/paging";
import { idSchema } from "@/lib/common/schemas";
import { type Assessment, governing, groupedByTime } from "@/lib/monitoring/evidence/assessment";
import { db } from "@/lib/platform/db/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import {
  findSection,
  mechanismsEver,
  type Site,
  type SiteSection,
} from "@/lib/services/sites/site";
import { evidenceOf } from "./rows";

export const assessmentsQuerySchema = listQuerySchema.extend({
  /** It may be left out where the site has only one. */
  section: idSchema.optional(),
  /** By default, whichever is lowest at each time. */
  mechanism: idSchema.optional(),
});

type Summary = Omit<Assessment, "inputs" | "adverse" | "surface">;
export type ListedAssessment = Omit<Summary, "time"> & { time: Date; section: string };

export async function listAssessments(
  actor: Actor,
  siteId: string,
  input: z.input<typeof assessmentsQuerySchema>,
): Promise<Page<ListedAssessment>> {
  const site = await openSite(actor, siteId);
  const query = parseInput(assessmentsQuerySchema, input);
  const section = query.section ? findSection(site, query.section) : onlySection(site);
  return pageOf(query, async (slice) =>
    groupedByTime(await summaries(section, query.mechanism, slice))
      .flatMap((group) => governing(group) ?? [])
      .slice(slice.skip)
      .map((one) => ({ ...one, time: new Date(one.time), section: section.id })),
  );
}

function onlySection({ sections }: Site): SiteSection {
  if (sections.length === 1) return sections[0];
  throw invalidField("section", `is required, as the site has ${sections.length} sections`);
}

/** Rows enough for a page and one more, even where every mechanism has one at every time. */
async function summaries(
  section: SiteSection,
  mechanism: string | undefined,
  { time, order, skip, take }: Slice,
): Promise<Summary[]> {
  const known = mechanismsEver(section);
  if (mechanism && !known.has(mechanism)) {
    throw new Refusal("not-found", `Section "${section.id}" has no mechanism "${mechanism}".`);
  }
  const rows = await db().assessment.findMany({
    where: { sectionId: section.rowId, mechanism, time },
    omit: { sectionId: true, inputs: true, adverse: true, surface: true },
    orderBy: { time: order },
    take: (skip + take) * (mechanism ? 1 : known.size),
  });
  return rows.map((row) => ({ ...row, time: row.time.getTime(), ...evidenceOf(row) }));
}
