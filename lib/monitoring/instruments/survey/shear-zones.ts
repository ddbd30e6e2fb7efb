import { sum } from "simple-statistics";
import { CLEAR_OF_NOISE, probeAccuracy } from "./accuracy";
import { contains, lengthOf, overlaps, spanOf, unbrokenRuns } from "./depths";
import {
  departureFrom,
  FEWEST_LEANING_INTERVALS,
  FEWEST_STABLE_INTERVALS,
  medianTilt,
  uniformLean,
} from "./lean";
import { beyondNoise, limitFor, type Noise, noiseOf } from "./noise";
import { magnitude, scaleOffset, sumOffsets } from "./offsets";
import type { Segment } from "./segments";
import type { DepthRange, Profile } from "./types";

/** Fewer than this beside a sharp zone are only its edges, or noise. */
const FEWEST_SPREAD_INTERVALS = 4;

/** Where the casing has sheared, largest movement first; empty if nowhere beyond doubt. */
export function findShearZones(profile: Profile): DepthRange[] {
  return shearedRuns(changesOf(profile)).map(spanOf);
}

/**
 * The length of casing that leans with no stable ground below it, or null. Its foot cannot be taken
 * as fixed, unless the lean is a bias shift, and only an engineer can say that.
 */
export function findLean(profile: Profile): DepthRange | null {
  const changes = changesOf(profile);
  if (uniformLean(changes) && leansClearly(changes, changes)) return spanOf(changes);
  const leaning = shearedRuns(changes).find((run) => {
    const below = changes.filter(({ bottom }) => bottom > spanOf(run).bottom).length;
    const isMostOfCasing = run.length >= changes.length / 2;
    return (
      run.length >= FEWEST_LEANING_INTERVALS &&
      below < (isMostOfCasing ? FEWEST_STABLE_INTERVALS : 1) &&
      leansClearly(
        changes.filter((change) => overlaps(change, spanOf(run))),
        changes,
      )
    );
  });
  return leaning ? spanOf(leaning) : null;
}

/** By the median too, so that one shear zone and a slight bias do not add up to a lean. */
function leansClearly(part: Segment[], changes: Segment[]): boolean {
  const [length, noise] = [sum(part.map(lengthOf)), noiseOf(changes)];
  return [sumOffsets(part), scaleOffset(medianTilt(part), length)].every(
    (moved) => magnitude(moved) > limitFor(moved, length, noise),
  );
}

function changesOf({ intervals }: Profile): Segment[] {
  return intervals.map(({ top, bottom, incremental: { a, b } }) => ({ top, bottom, a, b }));
}

function shearedRuns(changes: Segment[]): Segment[][] {
  const lean = uniformLean(changes);
  const bends = lean ? changes.map((change) => departureFrom(lean, change)) : changes;
  const runs = unbrokenRuns(bends.filter((bend) => inAccuracies([bend]) > 1)).filter(
    (run) => inAccuracies(run) > CLEAR_OF_NOISE || isSharp(run),
  );
  // A slight lean may be the spread shear itself, so only a clear one is taken off for that search.
  const capped = (lean && leansClearly(changes, changes) ? bends : changes).map(cap);
  const noise = { ...noiseOf(capped), scatter: noiseOf(changes).scatter };
  return unbrokenRuns(capped)
    .map((stretch) => spreadShear(stretch, noise))
    .map((spread) => bends.filter((bend) => spread.some(({ top }) => top === bend.top)))
    .reduce(withSpread, runs)
    .sort((first, second) => magnitude(sumOffsets(second)) - magnitude(sumOffsets(first)));
}

/** Single intervals count too, because the two halves of a kink cancel in the sum. */
function isSharp(run: Segment[]): boolean {
  return run.some((bend) => inAccuracies([bend]) > CLEAR_OF_NOISE);
}

function inAccuracies(run: Segment[]): number {
  return magnitude(sumOffsets(run)) / probeAccuracy(lengthOf(spanOf(run)));
}

/** At most twice its accuracy, so that two sharp zones are not joined into one spread one. */
function cap(bend: Segment): Segment {
  return { ...bend, ...scaleOffset(bend, Math.min(1, 2 / inAccuracies([bend]))) };
}

/** The intervals whose small movements add up to the most beyond noise; empty if none do. */
function spreadShear(bends: Segment[], noise: Noise): Segment[] {
  let best = { excess: 0, from: 0, to: 0 };
  for (let from = 0; from < bends.length; from++) {
    const moved = { a: 0, b: 0 };
    for (let to = from + 1; to <= bends.length; to++) {
      moved.a += bends[to - 1].a;
      moved.b += bends[to - 1].b ?? 0;
      const excess = beyondNoise(moved, to - from, noise);
      if (excess > best.excess) best = { excess, from, to };
    }
  }
  return bends.slice(best.from, best.to);
}

/** Noise breaks spread shear into short runs, each of which tells only a part of it. */
function withSpread(runs: Segment[][], spread: Segment[]): Segment[][] {
  const sharp = runs.filter(isSharp).flat();
  if (spread.filter((bend) => !sharp.includes(bend)).length < FEWEST_SPREAD_INTERVALS) return runs;
  const range = spanOf(spread);
  const shareIn = (run: Segment[]): number =>
    sum(run.filter((bend) => overlaps(bend, range)).map(lengthOf)) / lengthOf(range);
  if (runs.some((run) => shareIn(run) > 0.75)) return runs;
  return [spread, ...runs.filter((run) => isSharp(run) || !contains(range, spanOf(run)))];
}
