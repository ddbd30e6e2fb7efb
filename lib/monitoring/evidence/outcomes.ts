/** From a moment's evidence, and what the engine made of it, to an assessment. In SI. */
import { least } from "d3-array";
import type { CircleSurface, PolylineSurface } from "@/lib/analysis/stability/model/model";
import { type Assessment, groupedByTime } from "./assessment";
import type { Evidence, Input } from "./evidence";
import type { Moment } from "./moments";
import { sentenceOf } from "./standing";

export type Outcome =
  | {
      factorOfSafety: number;
      /** Null where the surface has failed outright, and so was not found. */
      surface: CircleSurface | PolylineSurface | null;
      doubts: string[];
    }
  | { factorOfSafety: null; reason: string };

/** A low point within an interval is kept if it shows in the third decimal. */
const LEAST_DIP = 0.001;

/** The water to analyse: the best estimate, and then any bounds. While all is current, just one. */
export function casesOf({ inputs, adverse, gaps }: Evidence): Input[][] {
  return gaps.length > 0 ? [] : [inputs, ...adverse];
}

/** `outcomes` are those of `casesOf`, in their order. */
export function assessmentFrom(
  { time, revision, evidence }: Moment,
  source: Pick<Assessment, "mechanism" | "engineVersion">,
  outcomes: readonly Outcome[],
): Assessment {
  const { inputs, doubts, gaps } = evidence;
  const { mechanism, engineVersion } = source;
  const assessment: Assessment = {
    time,
    mechanism,
    factorOfSafety: null,
    lowestCredible: null,
    quality: "unknown",
    doubts,
    remarks: [...gaps, ...doubts.map(sentenceOf)],
    inputs,
    adverse: null,
    surface: null,
    revision: revision.number,
    engineVersion,
  };
  const best = outcomes.at(0);
  if (!best) return assessment;
  if (best.factorOfSafety === null) {
    assessment.remarks.unshift(best.reason);
    return assessment;
  }
  // A bound with no answer might be lower than any.
  const worst = least(outcomes, ({ factorOfSafety }) => factorOfSafety ?? -1) ?? best;
  assessment.factorOfSafety = best.factorOfSafety;
  assessment.lowestCredible = worst.factorOfSafety;
  // Quality speaks of the readings, so the engine's doubts do not lower it.
  assessment.quality = doubts.length > 0 ? "degraded" : "good";
  assessment.remarks.push(...best.doubts);
  assessment.surface = best.surface;
  if (worst !== best) assessment.adverse = evidence.adverse[outcomes.indexOf(worst) - 1];
  if (worst.factorOfSafety === null) {
    assessment.remarks.push(`There is no lowest credible factor. ${worst.reason}`);
  }
  return assessment;
}

/**
 * Of the assessments within an interval, keeps each mechanism's lowest, if that is below both the
 * end of the interval and the end of the one before. `before` ends the one before the first.
 */
export function withLowPoints(
  before: readonly Assessment[],
  assessments: readonly Assessment[],
  moments: readonly Moment[],
): Assessment[] {
  const timesWithin = new Set(moments.flatMap(({ time, isWithin }) => (isWithin ? time : [])));
  if (timesWithin.size === 0) return [...assessments];
  const kept: Assessment[][] = [];
  let within: Assessment[][] = [];
  for (const group of groupedByTime(assessments)) {
    if (timesWithin.has(group[0].time)) {
      within.push(group);
      continue;
    }
    const ends = [kept.at(-1) ?? before, group];
    const lows = group.map(({ mechanism }) => lowPoint(mechanism, ends, within));
    kept.push(...within.filter((one) => lows.includes(one)), group);
    within = [];
  }
  return kept.flat();
}

function lowPoint(
  id: string,
  ends: (readonly Assessment[])[],
  within: Assessment[][],
): Assessment[] | undefined {
  const factor = (group: readonly Assessment[]): number =>
    group.find(({ mechanism }) => mechanism === id)?.factorOfSafety ?? Infinity;
  const lowest = least(within, factor);
  return lowest && ends.every((end) => factor(lowest) < factor(end) - LEAST_DIP)
    ? lowest
    : undefined;
}

/** The best estimate's inputs with each doubted one, alone, at its bound. */
export function casesAlone({ inputs, adverse, doubts }: Assessment): Input[][] {
  return doubts.map(({ instrument: id }) => {
    const bound = adverse?.filter(({ instrument }) => instrument === id) ?? [];
    return bound.length > 0 ? [...inputs.filter((one) => one.instrument !== id), ...bound] : inputs;
  });
}

/** Puts the doubts in order of their effect, so that the first is the one to settle. */
export function withEffects(assessment: Assessment, alone: readonly (number | null)[]): Assessment {
  const best = assessment.factorOfSafety ?? 0;
  const doubts = assessment.doubts
    .map((doubt, i) => ({ ...doubt, effect: Math.max(0, best - (alone[i] ?? 0)) }))
    .sort((a, b) => b.effect - a.effect);
  return { ...assessment, doubts };
}
