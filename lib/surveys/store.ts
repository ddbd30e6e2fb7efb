import { isSame } from "@/lib/common/same";
import type { Tx } from "@/lib/db/client";
import type { Prisma } from "@/lib/db/generated/client";
import { toJson } from "@/lib/db/sql";
import type { SlopeIndicator } from "@/lib/instruments/instrument";
import type { BiasShift, Survey, SurveyRow } from "@/lib/instruments/survey";
import type { Origin } from "@/lib/readings/rows";
import type { Stored } from "@/lib/sites/site";

/** In metres, whatever unit its depths were entered in. */
export interface NewSurvey extends Survey {
  depthUnit: "m" | "ft";
  note?: string;
}

export function surveyOf(row: Prisma.SurveyModel): Survey {
  return {
    time: row.time.getTime(),
    probeConstant: row.probeConstant,
    interval: row.interval,
    rows: row.rows as unknown as SurveyRow[],
    biasShift: (row.biasShift as BiasShift | null) ?? undefined,
  };
}

/**
 * Adds a survey in which `surveyProblem` finds no fault, within `writeToSite`. A different one
 * that is stored for the same time is left as it is.
 */
export async function storeSurvey(
  tx: Tx,
  casing: Stored<SlopeIndicator>,
  survey: NewSurvey,
  origin: Origin,
): Promise<"added" | "duplicate" | "conflict"> {
  const key = { instrumentId: casing.rowId, time: new Date(survey.time) };
  const { depthUnit, note } = survey;
  const { probeConstant, interval, rows } = measured(survey);
  const { count } = await tx.survey.createMany({
    data: { ...key, ...origin, probeConstant, interval, depthUnit, note, rows: toJson(rows) },
    skipDuplicates: true,
  });
  if (count > 0) return "added";
  const stored = await tx.survey.findUniqueOrThrow({ where: { instrumentId_time: key } });
  return isSameSurvey(surveyOf(stored), survey) ? "duplicate" : "conflict";
}

export function isSameSurvey(a: Survey, b: Survey): boolean {
  return isSame(measured(a), measured(b));
}

function measured({ probeConstant, interval, rows }: Survey): Omit<Survey, "time"> {
  const faces = rows.map(({ depth, a0, a180, b0, b180 }) => ({ depth, a0, a180, b0, b180 }));
  return { probeConstant, interval, rows: faces.sort((a, b) => a.depth - b.depth) };
}
