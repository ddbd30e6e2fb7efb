/** Each piece of work that the page gives to its worker: `(subject, settings, progress) => answer`. */
import { extent } from "d3-array";
import { Refusal } from "@/lib/common/errors";
import { buildModel, waterOf } from "@/lib/domain/model";
import type { Line, Method, Model } from "@/lib/stability";
import { backAnalyse, type BackAnalysisOptions, strengthLine } from "@/lib/studies/back-analysis";
import { drawdown, type DrawdownOptions } from "@/lib/studies/drawdown";
import { factorOf, solveOrRefuse } from "@/lib/studies/evaluate";
import { fitSurface, type Observations } from "@/lib/studies/fit-surface";
import { forecast } from "@/lib/studies/forecast/forecast";
import type { Reading } from "@/lib/studies/forecast/heads";
import { type ChartName, classicalChart } from "@/lib/studies/hand/charts";
import { handChecks, simpleSlopeOf } from "@/lib/studies/hand/checks";
import { type Progress, stage } from "@/lib/studies/progress";
import { compareRemedies } from "@/lib/studies/remedies/compare";
import { spreading, type SpreadingOptions } from "@/lib/studies/remedies/spreading";
import type { Remedy, RemedyOptions } from "@/lib/studies/remedies/works";
import { evenly } from "@/lib/studies/root";
import { factorContours, triggerRises } from "@/lib/studies/triggers";
import { probability, type ProbabilityOptions } from "@/lib/studies/uncertainty/probability";
import {
  sensitivity,
  type SensitivityOptions,
  tornado,
  yieldCoefficient,
} from "@/lib/studies/uncertainty/sensitivity";
import { depthOf } from "@/lib/studies/water";
import { meanHeadOf, modelWith, piezometersOf, type Subject } from "../subject";

interface Target {
  target: number;
}

function fitSlide({ model }: Subject, settings: Partial<Observations> & { shearZones: Line }) {
  const present = solveOrRefuse(model);
  const ends = [present.trace[0][0], present.trace[present.trace.length - 1][0]];
  const [upper, lower] = present.direction === "right" ? ends : ends.reverse();
  const { scarp = upper, toe = lower, shearZones } = settings;
  // These two take moments about a centre, which a fitted surface does not have.
  const isForCircles = ["bishop", "fellenius"].includes(model.methods[0]);
  const method: Method = isForCircles ? "spencer" : model.methods[0];
  const fitted = fitSurface({ ...model, methods: [method] }, { scarp, toe, shearZones });
  return { ...fitted, method, present };
}

function backAnalysis({ model }: Subject, settings: BackAnalysisOptions, progress: Progress) {
  return { ...backAnalyse(model, settings), line: strengthLine(model, settings, progress) };
}

interface TriggerSettings {
  riverLevel?: number;
  /** The piezometers that rise together. */
  piezometers: string[];
  targets: number[];
}

function triggers(subject: Subject, settings: TriggerSettings, progress: Progress) {
  const { riverLevel, piezometers, targets } = settings;
  const modelAt = (rise: number): Model =>
    modelWith(subject, riverLevel, ({ instrument, level }) =>
      piezometers.includes(instrument) ? level + rise : level,
    );
  return { start: factorOf(modelAt(0)), levels: triggerRises(modelAt, targets, progress) };
}

/** The range that the site has seen, with a margin, or else a share of the bank's depth. */
function rangeOf(values: (number | undefined)[], least: number): [number, number] {
  const [low = 0, high = 0] = extent(values, (value) => value);
  const margin = Math.max(least, high - low) / 4;
  return [low - margin, high + margin];
}

function factorMap(subject: Subject, { factors }: { factors: number[] }, progress: Progress) {
  const { section, assessment, history, model } = subject;
  const head = meanHeadOf(section, assessment.inputs) ?? 0;
  const depth = depthOf(model);
  const rivers = rangeOf([model.riverLevel, ...history.map((one) => one.riverLevel)], depth / 2);
  const heads = rangeOf([head, ...history.map((one) => one.meanHead)], depth);
  const contours = factorContours(
    (river, rise) => modelWith(subject, river, ({ level }) => level + rise),
    {
      riverLevels: evenly(...rivers, 12),
      // The lines run on past what is shown, so that they reach its edges.
      rises: evenly(heads[0] - head - depth / 5, heads[1] - head + depth / 5, 11),
      factors,
    },
    progress,
  );
  return { contours, head, rivers, heads };
}

function riverForecast(
  subject: Subject,
  settings: { days: number; plan: Line },
  progress: Progress,
) {
  const { site, section, assessment, series, thresholds } = subject;
  // The record is thinned, so the reading that the assessment used is put back at its end.
  const recordOf = (id: string | undefined): Reading[] => {
    const last = assessment.inputs.find(({ instrument }) => instrument === id);
    if (!last) throw new Refusal("invalid", "A forecast needs a river gauge on the section.");
    const points = series.find(({ label }) => label === id)?.points ?? [];
    const earlier = points.flatMap(({ time, value, mark }) =>
      value === null || mark || time >= last.time ? [] : { time, value },
    );
    return [...earlier, { time: last.time, value: last.level }];
  };
  return forecast(
    (river, heads) => modelWith(subject, river, (one) => heads.get(one.instrument) ?? one.level),
    {
      ...settings,
      units: site.units,
      start: assessment.time,
      river: recordOf(section.riverGauge),
      piezometers: piezometersOf(subject).map(({ instrument }) => ({
        instrument,
        readings: recordOf(instrument),
      })),
      thresholds: thresholds.map(({ value }) => value),
    },
    progress,
  );
}

function uncertainty({ model }: Subject, settings: ProbabilityOptions, progress: Progress) {
  return {
    tornado: tornado(model, settings.spreads, stage(progress, 0, 0.15)),
    probability: probability(model, settings, stage(progress, 0.15, 1)),
  };
}

function earthquake({ model }: Subject, { target }: Target, progress: Progress) {
  const found = yieldCoefficient(model, target);
  const to = Math.min(1, 2 * (found.seismic || 0.1));
  return { ...found, curve: sensitivity(model, { name: "seismic", target, to }, progress).curve };
}

/** Works that cure one mechanism may start another, so the section's searches are run on them too. */
function otherMechanisms({ section, mechanism, model, assessment }: Subject, { design }: Remedy) {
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

function remedies(subject: Subject, settings: RemedyOptions, progress: Progress) {
  const isOldSlide = subject.mechanism.strength === "residual";
  const compared = compareRemedies(
    subject.model,
    { ...settings, isOldSlide },
    stage(progress, 0, 0.9),
  );
  const each = (["bench", "flatten", "berm", "drain"] as const).map((kind) => ({
    kind,
    ...compared[kind],
    others: otherMechanisms(subject, compared[kind]),
  }));
  return { summary: compared.summary, warnings: compared.warnings, each };
}

export const TASKS = {
  fitSlide,
  backAnalysis,
  triggers,
  factorMap,
  drawdown: ({ model }: Subject, settings: DrawdownOptions, progress: Progress) =>
    drawdown(model, settings, progress),
  riverForecast,
  uncertainty,
  sensitivity: ({ model }: Subject, settings: SensitivityOptions, progress: Progress) =>
    sensitivity(model, settings, progress),
  earthquake,
  remedies,
  spreading: ({ model }: Subject, settings: SpreadingOptions) => spreading(model, settings),
  handChecks: ({ model }: Subject, { target }: Target, progress: Progress) =>
    handChecks(model, target, progress),
  chart: ({ model }: Subject, { name }: { name: ChartName }, progress: Progress) =>
    classicalChart(name, simpleSlopeOf(model), progress),
};

export type TaskName = keyof typeof TASKS;
export type Settings<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type Answer<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
