/** Assessments between the database's rows, SI and a site's units. */
import { fromSi, type UnitSystem } from "@/lib/common/units";
import { type Assessment, convertInputs } from "@/lib/monitoring/evidence/assessment";
import type { Input, Quality } from "@/lib/monitoring/evidence/evidence";
import type { Doubt } from "@/lib/monitoring/evidence/standing";
import { convertSurface } from "@/lib/monitoring/site/convert";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { sql, type Sql } from "@/lib/platform/db/sql";

export function assessmentOf(row: Prisma.AssessmentModel): Assessment {
  const { mechanism, factorOfSafety, remarks, revision, engineVersion } = row;
  return {
    time: row.time.getTime(),
    mechanism,
    factorOfSafety,
    ...evidenceOf(row),
    remarks,
    inputs: row.inputs as unknown as Input[],
    adverse: row.adverse as Input[] | null,
    surface: row.surface as Assessment["surface"],
    revision,
    engineVersion,
  };
}

export function evidenceOf(
  row: Pick<Prisma.AssessmentModel, "factorOfSafety" | "lowestCredible" | "quality" | "doubts">,
): Pick<Assessment, "lowestCredible" | "quality" | "doubts"> {
  return {
    lowestCredible: row.quality === "good" ? row.factorOfSafety : row.lowestCredible,
    quality: row.quality as Quality,
    doubts: (row.doubts ?? []) as Doubt[],
  };
}

export function inSiteUnits(assessment: Assessment, units: UnitSystem): Assessment {
  const { inputs, adverse, surface } = assessment;
  const convert = fromSi(units);
  return {
    ...assessment,
    inputs: convertInputs(inputs, convert),
    adverse: adverse && convertInputs(adverse, convert),
    surface: surface && convertSurface(surface, convert),
  };
}

export const ASSESSMENT_COLUMNS = sql`
  "sectionId", time, mechanism, "factorOfSafety", quality, remarks, inputs, surface, revision, "engineVersion",
  "lowestCredible", doubts, adverse`;

/** A query that gives the assessments as `ASSESSMENT_COLUMNS`, to insert many at once. */
export function assessmentRows(sectionId: number, assessments: readonly Assessment[]): Sql {
  return sql`
    SELECT ${sectionId}::int AS "sectionId", to_timestamp(time / 1000) AS time, mechanism,
      "factorOfSafety", quality, remarks, inputs, surface, revision, "engineVersion",
      CASE WHEN quality = 'degraded' THEN "lowestCredible" END AS "lowestCredible", doubts, adverse
    FROM json_to_recordset(${JSON.stringify(assessments)}::text::json) AS given(
      time float8, mechanism text, "factorOfSafety" float8, quality text, remarks text[],
      inputs jsonb, surface jsonb, revision int, "engineVersion" text,
      "lowestCredible" float8, doubts jsonb, adverse jsonb)`;
}
