import { median } from "simple-statistics";
import { probeAccuracy } from "./accuracy";
import { lengthOf } from "./depths";
import { magnitude, scaleOffset, subtractOffset } from "./offsets";
import type { Segment } from "./segments";
import type { Offset } from "./types";

export const FEWEST_LEANING_INTERVALS = 5;
/** It takes this many to show that ground is stable. */
export const FEWEST_STABLE_INTERVALS = 3;

/** The usual change of tilt along some casing, as an offset per metre. */
export function medianTilt(changes: readonly Segment[]): Offset {
  const tilts = changes.map((change) => scaleOffset(change, 1 / lengthOf(change)));
  const b = tilts.map((tilt) => tilt.b).filter((value) => value !== null);
  return { a: median(tilts.map((tilt) => tilt.a)), b: b.length > 0 ? median(b) : null };
}

/** What is left of a change once a uniform tilt is taken off. */
export function departureFrom(tilt: Offset, change: Segment): Segment {
  return { ...change, ...subtractOffset(change, scaleOffset(tilt, lengthOf(change))) };
}

export function followsTilt(tilt: Offset, change: Segment): boolean {
  return magnitude(departureFrom(tilt, change)) <= 2 * probeAccuracy(lengthOf(change));
}

/**
 * The tilt of a casing that leans as a whole, as it seems to after a bias shift; otherwise null.
 * The bottom must share the lean, or a thick zone of real shear could pass for one.
 */
export function uniformLean(changes: readonly Segment[]): Offset | null {
  if (changes.length < FEWEST_LEANING_INTERVALS) return null;
  const tilt = medianTilt(changes);
  const bottom = changes[changes.length - 1];
  const lean = magnitude(tilt) * lengthOf(bottom);
  const sharedByBottom = magnitude(departureFrom(tilt, bottom)) < lean / 2;
  return sharedByBottom && lean > probeAccuracy(lengthOf(bottom)) / 2 ? tilt : null;
}
