import { greatest } from "d3-array";
import { YEAR } from "@/lib/common/time";
import { alignSurveys } from "./align";
import { footOf, reachesFoot } from "./depths";
import { scatterOf } from "./noise";
import { magnitude } from "./offsets";
import { surveyProblem } from "./segments";
import type { Survey } from "./types";

/** Surveys that are not excluded, oldest first. */
export interface BaselineSplit {
  /** From the baseline on. */
  since: Survey[];
  /** Those of the casing as it was before the baseline, and on through it unless it was replaced. */
  across: Survey[];
  /** What became of the casing at the baseline. */
  change: "shorter" | "replaced" | null;
}

/** Each casing has its own kinks. Ground that moves bends it smoothly, or at a few depths. */
const SCATTER_BETWEEN_CASINGS = 1e-3;

/** The baseline is the first survey at or after the time `baseline`. */
export function splitAtBaseline(
  surveys: readonly (Survey & { excluded: boolean })[],
  baseline: string | undefined,
): BaselineSplit {
  const start = baseline ? Date.parse(baseline) : -Infinity;
  const counted = surveys.filter(({ excluded }) => !excluded).sort((a, b) => a.time - b.time);
  const since = counted.filter(({ time }) => time >= start);
  const earlier = counted.filter((survey) => survey.time < start && !surveyProblem(survey));
  const lastYear = earlier.filter(({ time }) => time >= earlier[earlier.length - 1].time - YEAR);
  const deepest = greatest(lastYear.toReversed(), footOf);
  if (!deepest) return { since, across: since, change: null };
  const same = earlier.filter((one) => reachesFoot(one, deepest) && isSameCasing(one, deepest));
  const before = same.slice(same.findIndex((one) => reachesFoot(deepest, one)));
  const change = since.length > 0 ? changeBetween(deepest, since[0]) : null;
  return { since, across: change === "replaced" ? before : [...before, ...since], change };
}

function changeBetween(before: Survey, baseline: Survey): BaselineSplit["change"] {
  if (!isSameCasing(before, baseline)) return "replaced";
  return reachesFoot(before, baseline) ? null : "shorter";
}

function isSameCasing(first: Survey, second: Survey): boolean {
  const [short, long] = footOf(first) <= footOf(second) ? [first, second] : [second, first];
  const alignment = alignSurveys(short, long, {});
  return alignment.ok && magnitude(scatterOf(alignment.changes)) < SCATTER_BETWEEN_CASINGS;
}
