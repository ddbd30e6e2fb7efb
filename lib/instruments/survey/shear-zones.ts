import { CLEAR_OF_NOISE, probeAccuracy } from "./accuracy";
import { lengthOf, spanOf, unbrokenRuns } from "./depths";
import { departureFrom, uniformLean } from "./lean";
import { magnitude, sumOffsets } from "./offsets";
import type { Segment } from "./segments";
import type { DepthRange, Profile } from "./types";

/** Where the casing has sheared, largest movement first; empty if nowhere beyond doubt. */
export function findShearZones(profile: Profile): DepthRange[] {
  const changes = profile.intervals.map(({ top, bottom, incremental: { a, b } }) => ({
    top,
    bottom,
    a,
    b,
  }));
  const lean = uniformLean(changes);
  const bends = lean ? changes.map((change) => departureFrom(lean, change)) : changes;
  return unbrokenRuns(bends.filter((bend) => inAccuracies([bend]) > 1))
    .filter(isClearOfNoise)
    .sort((first, second) => magnitude(sumOffsets(second)) - magnitude(sumOffsets(first)))
    .map(spanOf);
}

/** Single intervals count too, because the two halves of a kink cancel in the sum. */
function isClearOfNoise(run: Segment[]): boolean {
  return [run, ...run.map((bend) => [bend])].some((part) => inAccuracies(part) > CLEAR_OF_NOISE);
}

function inAccuracies(run: Segment[]): number {
  return magnitude(sumOffsets(run)) / probeAccuracy(lengthOf(spanOf(run)));
}
