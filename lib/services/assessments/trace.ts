/** One assessment with all that lies behind it, in the site's units. */
import { least } from "d3-array";
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability/model/model";
import { parseInput, Refusal } from "@/lib/common/errors";
import { idSchema, timeSchema } from "@/lib/common/schemas";
import { fromSi } from "@/lib/common/units";
import { type Assessment, governing } from "@/lib/monitoring/evidence/assessment";
import { gapsIn } from "@/lib/monitoring/evidence/evidence";
import { convertSection } from "@/lib/monitoring/site/convert";
import type { Section } from "@/lib/monitoring/site/section";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { revisionOf } from "@/lib/services/sites/load";
import { openSite } from "@/lib/services/sites/open";
import { findSection, type Site } from "@/lib/services/sites/site";
import { modelMaker } from "./models";
import { assessmentOf, inSiteUnits } from "./rows";

export const traceQuerySchema = z.object({
  /** The last assessment in history at or before this time; by default, the present one. */
  at: timeSchema.optional(),
  /** By default, the lowest. */
  mechanism: idSchema.optional(),
  /** Which model to give; by default, that of the best estimate. */
  estimate: z.enum(["best", "lowest-credible"]).optional(),
});

export interface Trace {
  assessment: Assessment;
  /** The assessments of every mechanism at that time. */
  mechanisms: Assessment[];
  /** As it was in the revision that was assessed. */
  section: Section;
  /** What the engine was given; null where the readings did not support a model. */
  model: Model | null;
}

export async function getTrace(
  actor: Actor,
  siteId: string,
  sectionId: string,
  input: z.input<typeof traceQuerySchema>,
): Promise<Trace> {
  const site = await openSite(actor, siteId);
  const { at, mechanism, estimate } = parseInput(traceQuerySchema, input);
  const { rowId } = findSection(site, sectionId);
  const rows = await rowsAt(rowId, at);
  const all = rows.map(assessmentOf);
  const isLowest = estimate === "lowest-credible";
  const lowest = isLowest ? least(all, (one) => one.lowestCredible ?? -1) : governing(all);
  const chosen = mechanism ? all.find((one) => one.mechanism === mechanism) : lowest;
  if (!chosen) {
    const subject = mechanism ? `Mechanism "${mechanism}" of section` : "Section";
    throw new Refusal(
      "not-found",
      `${subject} "${sectionId}" has no assessment ${at ? `by ${at}` : "yet"}.`,
    );
  }
  const { section } = revisionOf(
    await db().sectionRevision.findUniqueOrThrow({
      where: { sectionId_number: { sectionId: rowId, number: chosen.revision } },
    }),
  );
  return {
    assessment: inSiteUnits(chosen, site.units),
    mechanisms: all.map((one) => inSiteUnits(one, site.units)),
    section: convertSection(section, fromSi(site.units)),
    model: modelOf(site, section, chosen, { isLowest, asFirstReleased: rows[0].doubts === null }),
  };
}

export async function getModel(...request: Parameters<typeof getTrace>): Promise<Model> {
  const { model, assessment } = await getTrace(...request);
  if (model) return model;
  throw new Refusal("not-found", `That assessment has no model. ${assessment.remarks[0] ?? ""}`);
}

async function rowsAt(
  sectionId: number,
  at: string | undefined,
): Promise<Prisma.AssessmentModel[]> {
  if (!at) return db().presentAssessment.findMany({ where: { sectionId } });
  const last = await db().assessment.findFirst({
    where: { sectionId, time: { lte: new Date(at) } },
    orderBy: { time: "desc" },
  });
  return last ? db().assessment.findMany({ where: { sectionId, time: last.time } }) : [];
}

function modelOf(
  site: Site,
  section: Section,
  assessment: Assessment,
  { isLowest, asFirstReleased }: { isLowest: boolean; asFirstReleased: boolean },
): Model | null {
  const { time, mechanism, revision, engineVersion, quality } = assessment;
  const inputs = (isLowest && assessment.adverse) || assessment.inputs;
  // 0.1.0 worked out no bounds.
  if (isLowest && asFirstReleased && quality !== "good") return null;
  if (gapsIn(section, inputs).length > 0) return null;
  const index = section.mechanisms.findIndex(({ id }) => id === mechanism);
  const source = { site: site.id, section: section.id, mechanism, revision, engineVersion };
  return {
    name: `${site.name}, section ${section.id}, ${mechanism}`.slice(0, 200),
    notes: {
      ...source,
      time: new Date(time).toISOString(),
      ...(isLowest && { estimate: "lowest credible" }),
      ...(site.simulated && { data: "simulated" }),
    },
    ...modelMaker(site, section, asFirstReleased)(inputs)[index],
  };
}
