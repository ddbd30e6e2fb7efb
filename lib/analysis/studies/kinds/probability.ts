/** The probability of failure, by seeded Monte Carlo sampling of inputs that are independent. */
import { bin, deviation, mean, min } from "d3-array";
import { randomLcg, randomNormal } from "d3-random";
import { z } from "zod";
import type { Model, Surface } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { formatNumber, formatPlain } from "@/lib/common/format";
import { factorOf, type StudyResult, solve, solveOrRefuse } from "../evaluate";
import { numberIn, option, targetOption } from "../options";
import { withinLimits } from "../parameters";
import { mapWithProgress, type Progress, stage } from "../progress";
import { deviationOption, type Spread, spreadParameter, spreadsOf } from "../spreads";
import { defineStudy } from "../study";
import { tornado } from "./tornado";

export const SAMPLES = { least: 100, usual: 2000, most: 100_000 } as const;

interface ProbabilityOptions {
  /** A sample fails if its factor is below this. */
  target: number;
  spreads: readonly Spread[];
  samples?: number;
  seed?: number;
}

export interface Probability extends StudyResult {
  probabilityOfFailure: number;
  /** The sampling error alone: Wilson's 95% interval. */
  interval: [number, number];
  /** (mean − target) / standard deviation; null where the factor does not vary. */
  reliabilityIndex: number | null;
  /** Its standard error. */
  reliabilityIndexError: number | null;
  mean: number;
  standardDeviation: number;
  samples: number;
  seed: number;
  histogram: { from: number; to: number; count: number }[];
}

const Z_95 = 1.96;
/** Levels may be anything; what else is sampled cannot be negative, and so is lognormal. */
const NORMAL: readonly Spread["name"][] = ["water-table", "river-level"];

/** Makes the model in which each input is so many standard normal deviates from its median. */
function sampler(model: Model, spreads: readonly Spread[]): (deviates: number[]) => Model {
  const parameters = spreads.map((spread) => spreadParameter(model, spread));
  const valueAt = (i: number, z: number): number => {
    const [{ name, standardDeviation }, { value }] = [spreads[i], parameters[i]];
    if (NORMAL.includes(name) || value <= 0) return value + z * standardDeviation;
    // The lognormal with this mean and standard deviation.
    const variance = Math.log(1 + (standardDeviation / value) ** 2);
    return value * Math.exp(z * Math.sqrt(variance) - variance / 2);
  };
  return (deviates) =>
    parameters.reduce(
      (changed, parameter, i) =>
        parameter.apply(changed, withinLimits(parameter, valueAt(i, deviates[i]))),
      model,
    );
}

const lowestOn = (surfaces: readonly Surface[], model: Model): number | undefined =>
  min(surfaces, (surface) => factorOf({ ...model, surface }));

/** A surface joins the pool only if it is lower than all that are there by this share. */
const WORTH_KEEPING = 0.005;
const SAMPLES_SEARCHED = 8;

/**
 * A search for every sample would take minutes. So a few models are searched, with each input far
 * out on its own and with all of them at random, and each sample is tried on the surfaces found.
 */
function criticalSurfaces(
  model: Model,
  present: Surface,
  searched: Model[],
  progress: Progress,
): Surface[] {
  if (!("search" in model.surface)) return [model.surface];
  const pool = [present];
  mapWithProgress(searched, progress, (variant) => {
    const result = solve(variant);
    const known = lowestOn(pool, variant) ?? Infinity;
    if (result.factorOfSafety !== null && result.factorOfSafety < (1 - WORTH_KEEPING) * known) {
      pool.push(result.surface);
    }
  });
  return pool;
}

function wilsonInterval(failures: number, samples: number): [number, number] {
  const middle = (failures + Z_95 ** 2 / 2) / (samples + Z_95 ** 2);
  const spread = Math.sqrt((failures * (samples - failures)) / samples + Z_95 ** 2 / 4);
  const half = (Z_95 * spread) / (samples + Z_95 ** 2);
  return [failures === 0 ? 0 : middle - half, failures === samples ? 1 : middle + half];
}

function percentText(share: number): string {
  return `${formatPlain(Number((100 * share).toPrecision(2)))}%`;
}

function summaryOf(figures: Omit<Probability, keyof StudyResult>, target: number): string {
  const { probabilityOfFailure, interval, reliabilityIndex, reliabilityIndexError } = figures;
  const event = `F is below ${formatPlain(target)}`;
  const chance =
    probabilityOfFailure === 0
      ? `In none of ${figures.samples} samples is F below ${formatPlain(target)}, so that probability is under ${percentText(interval[1])}, at 95% confidence.`
      : `The probability that ${event} is ${percentText(probabilityOfFailure)} (${interval.map(percentText).join(" to ")}, at 95% confidence).`;
  if (reliabilityIndex === null) return chance;
  return `${chance} The reliability index is ${formatNumber(reliabilityIndex)} ± ${formatNumber(reliabilityIndexError)}.`;
}

function samplingWarnings({ layers }: Model, unsolved: number): string[] {
  return [
    unsolved > 0 && `${unsolved} samples have no factor of safety, and count as failures.`,
    layers.some(({ cohesionGradient }) => cohesionGradient) &&
      "Strength gained with depth does not vary, so the probability may be too low.",
  ].filter((warning) => warning !== false);
}

export function probability(
  model: Model,
  { target, spreads, samples = SAMPLES.usual, seed = 1 }: ProbabilityOptions,
  progress?: Progress,
): Probability {
  if (!Number.isInteger(samples) || samples < SAMPLES.least || samples > SAMPLES.most) {
    throw new Refusal(
      "invalid",
      `The samples must number from ${SAMPLES.least} to ${SAMPLES.most}.`,
    );
  }
  if (spreads.length === 0) throw new Refusal("invalid", "No input has a standard deviation.");
  const modelAt = sampler(model, spreads);
  const present = solveOrRefuse(model);
  const normal = randomNormal.source(randomLcg(seed))();
  const draws = Array.from({ length: samples }, () => spreads.map(() => normal()));
  const extremes = spreads.flatMap((_, i) =>
    [-2.5, 2.5].map((z) => spreads.map((_, other) => (other === i ? z : 0))),
  );
  const searched = [...extremes, ...draws.slice(0, SAMPLES_SEARCHED)].map(modelAt);
  const surfaces = criticalSurfaces(model, present.surface, searched, stage(progress, 0, 0.3));
  const factors = mapWithProgress(draws, stage(progress, 0.3, 1), (deviates) =>
    lowestOn(surfaces, modelAt(deviates)),
  ).filter((factor) => factor !== undefined);

  const unsolved = samples - factors.length;
  const failures = unsolved + factors.filter((factor) => factor < target).length;
  const [average, standardDeviation] = [mean(factors) ?? NaN, deviation(factors) ?? 0];
  const index = standardDeviation > 1e-9 ? (average - target) / standardDeviation : null;
  const figures = {
    probabilityOfFailure: failures / samples,
    interval: wilsonInterval(failures, samples),
    reliabilityIndex: index,
    reliabilityIndexError: index === null ? null : Math.sqrt((1 + index ** 2 / 2) / factors.length),
    mean: average,
    standardDeviation,
    samples,
    seed,
    histogram: bin()
      .thresholds(30)(factors)
      .map(({ x0 = 0, x1 = 0, length }) => ({ from: x0, to: x1, count: length })),
  };
  const warnings = [...samplingWarnings(model, unsolved), ...present.doubts];
  return { ...figures, summary: summaryOf(figures, target), warnings };
}

export default defineStudy({
  description: "The probability that the factor of safety is below the target",
  options: z.object({
    target: targetOption(1),
    deviation: deviationOption,
    samples: option(numberIn().optional(), "count", "how many samples to draw"),
    seed: option(numberIn(1).optional(), "number", "where the random numbers start (default: 1)"),
  }),
  figures: ["probabilityOfFailure", "reliabilityIndex"],
  run: (model, options) =>
    probability(model, { ...options, spreads: spreadsOf(model, options.deviation) }),
  runAtSite: ({ model }, settings: ProbabilityOptions, progress) => ({
    tornado: tornado(model, settings.spreads, stage(progress, 0, 0.15)),
    probability: probability(model, settings, stage(progress, 0.15, 1)),
  }),
});
