/** Each piece of work that the page gives to its worker: `(subject, settings, progress) => answer`. */
import type { Line, Method, Point, Solution } from "@/lib/analysis/stability";
import {
  factorOf,
  type StudyResult,
  solveOrRefuse,
  notApplicable,
} from "@/lib/analysis/studies/evaluate";
import {
  backAnalyse,
  type BackAnalysis,
  type BackAnalysisOptions,
  type Strength,
  strengthLine,
} from "@/lib/analysis/studies/kinds/back-analysis";
import { type Chart, type ChartName, classicalChart } from "@/lib/analysis/studies/kinds/chart";
import {
  type Drawdown,
  drawdown,
  type DrawdownOptions,
} from "@/lib/analysis/studies/kinds/drawdown";
import {
  fitSurface,
  type FittedSurface,
  type ObservedSlide,
} from "@/lib/analysis/studies/kinds/fit-surface";
import {
  type HandChecks,
  handChecks,
  simpleSlopeOf,
} from "@/lib/analysis/studies/kinds/hand-checks";
import {
  type Probability,
  probability,
  type ProbabilityOptions,
} from "@/lib/analysis/studies/kinds/probability";
import { compareRemedies, REMEDY_KINDS } from "@/lib/analysis/studies/kinds/remedies";
import {
  type Sensitivity,
  sensitivity,
  type SensitivityOptions,
  type Tornado,
  tornado,
  type YieldCoefficient,
  yieldCoefficient,
} from "@/lib/analysis/studies/kinds/sensitivity";
import {
  type Spreading,
  spreading,
  type SpreadingOptions,
} from "@/lib/analysis/studies/kinds/spreading";
import { type Progress, stage } from "@/lib/analysis/studies/progress";
import type { Remedy, RemedyOptions } from "@/lib/analysis/studies/remedies/works";
import { lengthText, listText } from "@/lib/analysis/studies/wording";
import { buildModel } from "@/lib/monitoring/site/model";
import { waterOf } from "@/lib/monitoring/site/water";
import { factorMap, riverForecast, triggers } from "./instrument-tasks";
import type { Subject } from "./subject";

interface Target {
  target: number;
}

function fitSlide(
  { model }: Subject,
  settings: Partial<ObservedSlide> & { shearZones: Line },
): FittedSurface & { method: Method; present: Solution } {
  const present = solveOrRefuse(model);
  const ends = [present.trace[0][0], present.trace[present.trace.length - 1][0]];
  const [upper, lower] = present.direction === "right" ? ends : ends.reverse();
  const { scarp = upper, toe = lower, shearZones } = settings;
  const isOutside = ([station]: Point): boolean => (station - scarp) * (station - toe) >= 0;
  if (shearZones.some(isOutside)) {
    const [from, to] = [scarp, toe].map((station) => lengthText(station, model.units));
    throw notApplicable(
      `A slide from station ${from} to ${to} misses a shear zone. Give the stations of the scarp and the toe as seen on the ground, or untick the zone.`,
    );
  }
  // These two take moments about a centre, which a fitted surface does not have.
  const isForCircles = ["bishop", "fellenius"].includes(model.methods[0]);
  const method: Method = isForCircles ? "spencer" : model.methods[0];
  const fitted = fitSurface({ ...model, methods: [method] }, { scarp, toe, shearZones });
  return { ...fitted, method, present };
}

function backAnalysis(
  { model }: Subject,
  settings: BackAnalysisOptions,
  progress: Progress,
): BackAnalysis & { line: Strength[] } {
  return { ...backAnalyse(model, settings), line: strengthLine(model, settings, progress) };
}

function uncertainty(
  { model }: Subject,
  settings: ProbabilityOptions,
  progress: Progress,
): { tornado: Tornado; probability: Probability } {
  return {
    tornado: tornado(model, settings.spreads, stage(progress, 0, 0.15)),
    probability: probability(model, settings, stage(progress, 0.15, 1)),
  };
}

function earthquake(
  { model }: Subject,
  { target }: Target,
  progress: Progress,
): YieldCoefficient & Pick<Sensitivity, "curve"> {
  const found = yieldCoefficient(model, target);
  const to = Math.min(1, 2 * (found.seismic || 0.1));
  return { ...found, curve: sensitivity(model, { name: "seismic", target, to }, progress).curve };
}

export interface CheckedRemedy extends Remedy {
  kind: (typeof REMEDY_KINDS)[number];
  others: { name: string; factorOfSafety: number | null }[];
}

/** Works that cure one mechanism may start another, so the section's searches are run on them too. */
function otherMechanisms(
  { section, mechanism, model, assessment }: Subject,
  { design }: Remedy,
): CheckedRemedy["others"] {
  const others = section.mechanisms.filter((one) => one.id !== mechanism.id);
  return others.flatMap((other) => {
    if (!design || !("search" in other.surface)) return [];
    const own = buildModel(model, section, other, waterOf(section, assessment.inputs));
    const added = design.model.layers.length - own.layers.length;
    const layers = design.model.layers.map((layer, i) => {
      if (i < added) return layer;
      const { cohesion, cohesionGradient, frictionAngle } = own.layers[i - added];
      return { ...layer, cohesion, cohesionGradient, frictionAngle };
    });
    const { ground, piezometricLine } = design.model;
    const factorOfSafety = factorOf({ ...own, ground, piezometricLine, layers });
    return { name: other.name ?? other.id, factorOfSafety };
  });
}

/** A given surface is drawn for the ground as it is, and only its own study redraws it. */
function unchecked({ section, mechanism }: Subject): string[] {
  const names = section.mechanisms
    .filter(({ id, surface }) => id !== mechanism.id && !("search" in surface))
    .map(({ id, name }) => name ?? id);
  return names.length > 0 ? [`These works have not been checked against ${listText(names)}.`] : [];
}

function remedies(
  subject: Subject,
  settings: RemedyOptions,
  progress: Progress,
): StudyResult & { each: CheckedRemedy[] } {
  const isOldSlide = subject.mechanism.strength === "residual";
  const compared = compareRemedies(
    subject.model,
    { ...settings, isOldSlide },
    stage(progress, 0, 0.9),
  );
  const each = REMEDY_KINDS.map((kind) => ({
    kind,
    ...compared[kind],
    others: otherMechanisms(subject, compared[kind]),
  }));
  const { summary, warnings } = compared;
  if (each.every(({ design }) => design?.value === 0)) return { summary, warnings, each: [] };
  return { summary, warnings: [...warnings, ...unchecked(subject)], each };
}

export const TASKS = {
  fitSlide,
  backAnalysis,
  triggers,
  factorMap,
  drawdown: ({ model }: Subject, settings: DrawdownOptions, progress: Progress): Drawdown =>
    drawdown(model, settings, progress),
  riverForecast,
  uncertainty,
  sensitivity: (
    { model }: Subject,
    settings: SensitivityOptions,
    progress: Progress,
  ): Sensitivity => sensitivity(model, settings, progress),
  earthquake,
  remedies,
  spreading: ({ model }: Subject, settings: SpreadingOptions): Spreading =>
    spreading(model, settings),
  handChecks: ({ model }: Subject, { target }: Target, progress: Progress): HandChecks =>
    handChecks(model, target, progress),
  chart: ({ model }: Subject, { name }: { name: ChartName }, progress: Progress): Chart =>
    classicalChart(name, simpleSlopeOf(model), progress),
};

export type TaskName = keyof typeof TASKS;
export type Settings<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type Answer<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
