/** Tells movement from the error between two surveys, by the probe's accuracy and their own scatter. */
import { median, pairs, sum } from "d3-array";
import { noiseLimit, probeAccuracy } from "./accuracy";
import { lengthOf, overlaps } from "./depths";
import { FEWEST_STABLE_INTERVALS } from "./lean";
import { magnitude, sumOffsets } from "./offsets";
import type { Segment } from "./segments";
import type { DepthRange, Offset } from "./types";

/** The standard deviation of one interval's change, on each axis. */
export interface Scatter {
  a: number;
  b: number;
}

/** What is known of the whole casing between two surveys. */
export interface Noise {
  scatter: Scatter;
  count: number;
  interval: number;
  total: Scatter;
}

const FEWEST_STEPS = 7;
const DEVIATIONS_IN_A_MEDIAN = 1.4826;
/** About one count of a probe. */
const LEAST_SCATTER = 0.03e-3;
/** Every length of the casing is searched, and the scatter is itself only an estimate. */
const DEVIATIONS = 7;

/** From the steps between neighbours, by medians, so that no lean or shear zone counts as noise. */
export function scatterOf(changes: readonly Offset[]): Scatter {
  const along = (axis: "a" | "b"): number => {
    const values = changes.map((change) => change[axis]).filter((value) => value !== null);
    const steps = pairs(values, (above, below) => below - above);
    if (steps.length < FEWEST_STEPS) return LEAST_SCATTER;
    const usual = median(steps) ?? 0;
    const deviation = median(steps, (step) => Math.abs(step - usual)) ?? 0;
    return Math.max(LEAST_SCATTER, (deviation * DEVIATIONS_IN_A_MEDIAN) / Math.SQRT2);
  };
  return { a: along("a"), b: along("b") };
}

export function noiseOf(changes: readonly Segment[]): Noise {
  return {
    scatter: scatterOf(changes),
    count: changes.length,
    interval: lengthOf(changes[0]),
    total: { a: sum(changes, ({ a }) => a), b: sum(changes, ({ b }) => b) },
  };
}

function inDeviations(a: number, b: number, scatter: Scatter): number {
  return Math.sqrt((a / scatter.a) ** 2 + (b / scatter.b) ** 2);
}

/** The noise limit for a movement, with the scatter in that movement's own direction. */
export function limitFor(moved: Offset, length: number, { scatter }: Noise): number {
  const deviations = inDeviations(moved.a, moved.b ?? 0, scatter);
  return noiseLimit(length, deviations > 0 ? magnitude(moved) / deviations : 0);
}

/**
 * By how much the movement across `count` intervals passes what error can give. A bias shift is
 * shared by the whole casing, so where the rest clearly does not share it the accuracy is enough.
 */
export function beyondNoise(moved: Offset, count: number, noise: Noise): number {
  const { scatter, total, interval } = noise;
  const [size, length, rest] = [magnitude(moved), count * interval, noise.count - count];
  // The margin is the one that a single interval has.
  const least = probeAccuracy(length) + noiseLimit(0) - probeAccuracy(0);
  if (size <= least) return size - least;
  const apart = (axis: "a" | "b"): number => {
    const own = moved[axis];
    return own === null ? 0 : own / count - (total[axis] - own) / rest;
  };
  const standsApart =
    rest >= FEWEST_STABLE_INTERVALS &&
    inDeviations(apart("a"), apart("b"), scatter) > DEVIATIONS * Math.sqrt(1 / count + 1 / rest);
  return size - (standsApart ? least : limitFor(moved, length, noise));
}

/** The movement across a zone, and the limits that noise sets on it. */
export function weigh(
  changes: readonly Segment[],
  zone: DepthRange,
): { moved: number; excess: number; limit: number } {
  const inside = changes.filter((change) => overlaps(change, zone));
  const [moved, noise] = [sumOffsets(inside), noiseOf(changes)];
  return {
    moved: magnitude(moved),
    excess: beyondNoise(moved, inside.length, noise),
    limit: limitFor(moved, lengthOf(zone), noise),
  };
}
