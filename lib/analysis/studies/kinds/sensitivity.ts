/** How the factor of safety answers to one input at a time. */
import type { Model } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { formatFactor, formatNumber, formatPlain } from "@/lib/common/format";
import { factorOf, type StudyResult, meets, noAnswer, solveOrRefuse, Trials } from "../evaluate";
import {
  type ParameterChoice,
  parameterOf,
  type Spread,
  spreadParameter,
  withinLimits,
} from "../parameters";
import { mapWithProgress, type Progress } from "../progress";
import { evenly, widening } from "../root";
import { factorText, targetText } from "../wording";

interface FactorAtValue {
  value: number;
  factorOfSafety: number | null;
}

function valueText(value: number, unit: string): string {
  const number = formatPlain(Number(value.toPrecision(4)));
  return unit === "°" || unit === "" ? number + unit : `${number}\u00a0${unit}`;
}

export interface SensitivityOptions extends ParameterChoice {
  target: number;
  from?: number;
  to?: number;
}

export interface Sensitivity extends StudyResult {
  /** The first value in the range that gives the target. */
  value: number | null;
  label: string;
  unit: string;
  present: number;
  curve: FactorAtValue[];
}

export function sensitivity(
  model: Model,
  options: SensitivityOptions,
  progress?: Progress,
): Sensitivity {
  const parameter = parameterOf(model, options);
  const { label, unit, usual, limits } = parameter;
  const { target, from = usual[0], to = usual[1] } = options;
  const describe = (value: number): string => valueText(value, unit);
  if (from >= to || [from, to].some((value) => withinLimits(parameter, value) !== value)) {
    const bounds = limits.map(describe).join(" and ");
    throw new Refusal("invalid", `The range must rise, and lie between ${bounds}.`);
  }
  const trials = new Trials((value) => parameter.apply(model, value));
  const values = evenly(from, to, 12);
  const curve = mapWithProgress(values, progress, (value) => ({
    value,
    factorOfSafety: trials.factorAt(value),
  }));
  const found = trials.reach(target, values);
  const figures = { value: found?.value ?? null, label, unit, present: parameter.value, curve };
  const ends = [from, to].map((end) => `${factorText(trials.factorAt(end))} at ${describe(end)}`);
  const span = `${label}: from ${ends.join(" to ")}.`;
  if (!found) {
    return {
      ...figures,
      ...noAnswer(`${span} No value in that range gives ${targetText(target)}.`),
    };
  }
  const summary = `${span} It passes ${targetText(target)} at ${describe(found.value)}.`;
  return { ...figures, summary, warnings: found.solution.warnings };
}

export interface TornadoBar {
  label: string;
  unit: string;
  low: FactorAtValue;
  high: FactorAtValue;
}

export interface Tornado extends StudyResult {
  factorOfSafety: number;
  /** The widest first. */
  bars: TornadoBar[];
}

/** The factor with each input in turn one standard deviation below and above its mean. */
export function tornado(model: Model, spreads: readonly Spread[], progress?: Progress): Tornado {
  const { factorOfSafety, warnings } = solveOrRefuse(model);
  const swing = ({ low, high }: TornadoBar): number =>
    Math.abs((high.factorOfSafety ?? 0) - (low.factorOfSafety ?? 0));
  const bars = mapWithProgress(spreads, progress, (spread): TornadoBar => {
    const parameter = spreadParameter(model, spread);
    const [low, high] = [-1, 1].map((way) => {
      const value = withinLimits(parameter, parameter.value + way * spread.standardDeviation);
      return { value, factorOfSafety: factorOf(parameter.apply(model, value)) };
    });
    return { label: parameter.label, unit: parameter.unit, low, high };
  }).sort((a, b) => swing(b) - swing(a));
  if (bars.length === 0) throw new Refusal("invalid", "No input has a standard deviation.");
  const [{ label, unit, low, high }] = bars;
  const ends = [low, high].map(
    (end) => `${formatFactor(end.factorOfSafety)} at ${valueText(end.value, unit)}`,
  );
  const summary = `${label} matters most: one standard deviation either way takes F from ${ends.join(" to ")}.`;
  return { factorOfSafety, bars, summary, warnings };
}

export interface YieldCoefficient extends StudyResult {
  seismic: number | null;
}

/** The horizontal seismic coefficient that brings the bank to the target: at 1, its yield coefficient. */
export function yieldCoefficient(model: Model, target: number): YieldCoefficient {
  const trials = new Trials((seismic) => ({ ...model, seismic }));
  const still = trials.factorAt(0);
  if (still !== null && !meets(still, target)) {
    const reason = `The target cannot be reached: with no earthquake the bank has ${factorText(still)}, below ${targetText(target)}.`;
    return { seismic: null, ...noAnswer(reason) };
  }
  const found = trials.reach(target, widening(0, 1, 0.08));
  if (!found) {
    const reason = `The target cannot be reached: no seismic coefficient up to 1 gives ${targetText(target)}. ${trials.shortfall(target, formatNumber)}`;
    return { seismic: null, ...noAnswer(reason) };
  }
  return {
    seismic: found.value,
    summary: `A horizontal seismic coefficient of ${formatNumber(found.value, 3)} brings the bank to ${targetText(target)}.`,
    warnings: found.solution.warnings,
  };
}
