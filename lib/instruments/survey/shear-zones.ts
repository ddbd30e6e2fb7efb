import { sum } from "simple-statistics";
import { CLEAR_OF_NOISE, noiseLimit, probeAccuracy } from "./accuracy";
import { contains, lengthOf, overlaps, spanOf, unbrokenRuns } from "./depths";
import {
  departureFrom,
  FEWEST_LEANING_INTERVALS,
  FEWEST_STABLE_INTERVALS,
  uniformLean,
} from "./lean";
import { magnitude, scaleOffset, sumOffsets } from "./offsets";
import { scatterOf } from "./scatter";
import type { Segment } from "./segments";
import type { DepthRange, Profile } from "./types";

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
  const whole = spanOf(changes);
  const isClear = (moved: number, range: DepthRange): boolean =>
    moved > noiseLimit(lengthOf(range), scatterOf(changes));
  const tilt = uniformLean(changes);
  if (tilt && isClear(magnitude(tilt) * lengthOf(whole), whole)) return whole;
  const leaning = shearedRuns(changes).find((run) => {
    const below = changes.filter(({ bottom }) => bottom > spanOf(run).bottom).length;
    const isMostOfCasing = run.length >= changes.length / 2;
    return (
      run.length >= FEWEST_LEANING_INTERVALS &&
      below < (isMostOfCasing ? FEWEST_STABLE_INTERVALS : 1) &&
      isClear(magnitude(sumOffsets(run)), spanOf(run))
    );
  });
  return leaning ? spanOf(leaning) : null;
}

export function changesOf({ intervals }: Profile): Segment[] {
  return intervals.map(({ top, bottom, incremental: { a, b } }) => ({ top, bottom, a, b }));
}

function shearedRuns(changes: Segment[]): Segment[][] {
  const lean = uniformLean(changes);
  const bends = lean ? changes.map((change) => departureFrom(lean, change)) : changes;
  const runs = unbrokenRuns(bends.filter((bend) => inAccuracies([bend]) > 1)).filter(
    (run) => inAccuracies(run) > CLEAR_OF_NOISE || isSharp(run),
  );
  const scatter = scatterOf(changes);
  return unbrokenRuns(bends)
    .map((stretch) => spreadShear(stretch, scatter))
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

/**
 * The intervals whose small movements add up to the most beyond noise; empty if none do. Each
 * counts for at most twice its accuracy, so that two sharp zones are not joined into one.
 */
function spreadShear(bends: Segment[], scatter: number): Segment[] {
  const capped = bends.map((bend) => scaleOffset(bend, Math.min(1, 2 / inAccuracies([bend]))));
  let best = { excess: 0, from: 0, to: 0 };
  for (let from = 0; from < bends.length; from++) {
    let [a, b] = [0, 0];
    for (let to = from; to < bends.length; to++) {
      a += capped[to].a;
      b += capped[to].b ?? 0;
      const limit = noiseLimit(bends[to].bottom - bends[from].top, scatter);
      const excess = Math.sqrt(a * a + b * b) - limit;
      if (excess > best.excess) best = { excess, from, to: to + 1 };
    }
  }
  return bends.slice(best.from, best.to);
}

/** Noise breaks spread shear into short runs, each of which tells only a part of it. */
function withSpread(runs: Segment[][], spread: Segment[]): Segment[][] {
  if (spread.length === 0) return runs;
  const range = spanOf(spread);
  const shareIn = (run: Segment[]): number =>
    sum(run.filter((bend) => overlaps(bend, range)).map(lengthOf)) / lengthOf(range);
  if (runs.some((run) => shareIn(run) > 0.75)) return runs;
  return [spread, ...runs.filter((run) => isSharp(run) || !contains(range, spanOf(run)))];
}
