import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import { presentEvidence, subjectOf } from "@/lib/monitoring/evidence/evidence";
import type { Moment } from "@/lib/monitoring/evidence/moments";
import type { Records } from "@/lib/monitoring/evidence/record";
import type { SiteSurroundings } from "@/lib/monitoring/evidence/surroundings";
import { isLiveAfter } from "@/lib/monitoring/status/status";
import { transaction } from "@/lib/platform/db/client";
import { presentRevision, type Site, type SiteSection } from "@/lib/services/sites/site";
import { assess, rankDoubts } from "./assess";
import type { Engine } from "./engine";
import { ASSESSMENT_COLUMNS, assessmentRows } from "./rows";

/** A site, with what its readings say now. */
export interface SiteNow {
  site: Site;
  all: SiteSurroundings;
  records: Records;
  now: number;
}

export interface PresentAssessment {
  moment: Moment;
  assessments: Assessment[];
  /** For each mechanism that has no answer, since when. */
  unknownSince: Map<string, number>;
  /** Its set-up is over. */
  isLive: boolean;
}

/** Assesses a section as it is now, and stores the result in place of the last. */
export async function assessPresent(
  { site, all, records, now }: SiteNow,
  section: SiteSection,
  engine: Engine,
): Promise<PresentAssessment> {
  const revision = presentRevision(section);
  const evidence = presentEvidence(subjectOf(revision.section, all), records, now);
  const moment = { time: now, revision, evidence };
  const assessments: Assessment[] = [];
  for (const one of await assess(site, [moment], engine)) {
    assessments.push(await rankDoubts(site, revision.section, one, engine));
  }
  const isLive = isLiveAfter(section.live, assessments);
  const sectionId = section.rowId;
  const rows = await transaction(async (tx) => {
    if (isLive !== section.live) {
      await tx.section.update({ where: { id: sectionId }, data: { live: isLive } });
    }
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
        "lowestCredible" = excluded."lowestCredible", doubts = excluded.doubts, adverse = excluded.adverse,
        "unknownSince" = CASE WHEN excluded."factorOfSafety" IS NULL
          THEN coalesce(old."unknownSince", excluded.time) END
      RETURNING mechanism, "unknownSince"`;
  });
  const unknown = rows.flatMap(({ mechanism, unknownSince }) =>
    unknownSince ? [[mechanism, unknownSince.getTime()] as const] : [],
  );
  return { moment, assessments, unknownSince: new Map(unknown), isLive };
}
