import { transaction } from "@/lib/db/client";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import type { Site, SiteSection } from "@/lib/sites/site";
import { assess, presentMoment } from "./assess";
import type { Engine } from "./engine";
import { ASSESSMENT_COLUMNS, assessmentRows } from "./rows";

export interface Present {
  assessments: Assessment[];
  /** For each mechanism that has no answer, since when. */
  unknownSince: Map<string, number>;
}

/** Assesses a section as it is now, and stores the result in place of the last. */
export async function assessPresent(
  site: Site,
  section: SiteSection,
  engine: Engine,
  now: number,
): Promise<Present> {
  const assessments = await assess(site, [await presentMoment(site, section, now)], engine);
  const sectionId = section.rowId;
  const rows = await transaction(async (tx) => {
    const mechanism = { notIn: assessments.map((one) => one.mechanism) };
    await tx.presentAssessment.deleteMany({ where: { sectionId, mechanism } });
    return tx.$queryRaw<{ mechanism: string; unknownSince: Date | null }[]>`
      INSERT INTO "PresentAssessment" AS old (${ASSESSMENT_COLUMNS}, "unknownSince")
      SELECT *, CASE WHEN "factorOfSafety" IS NULL THEN time END
      FROM (${assessmentRows(sectionId, assessments)}) given
      ON CONFLICT ("sectionId", mechanism) DO UPDATE SET
        time = excluded.time, "factorOfSafety" = excluded."factorOfSafety", quality = excluded.quality,
        remarks = excluded.remarks, inputs = excluded.inputs, surface = excluded.surface,
        revision = excluded.revision, "engineVersion" = excluded."engineVersion",
        "unknownSince" = CASE WHEN excluded."factorOfSafety" IS NULL
          THEN coalesce(old."unknownSince", excluded.time) END
      RETURNING mechanism, "unknownSince"`;
  });
  const unknown = rows.flatMap(({ mechanism, unknownSince }) =>
    unknownSince ? [[mechanism, unknownSince.getTime()] as const] : [],
  );
  return { assessments, unknownSince: new Map(unknown) };
}
