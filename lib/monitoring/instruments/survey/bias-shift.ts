import { sum } from "simple-statistics";
import { alignSurveys } from "./align";
import { DEPTH_TOLERANCE, describeDepth, describeRange, lengthOf } from "./depths";
import { FEWEST_STABLE_INTERVALS, followsTilt, medianTilt } from "./lean";
import { scaleOffset, sumOffsets } from "./offsets";
import { type BiasShift, type Casing, type NotComputed, refuse, type Survey } from "./types";

/**
 * The bias shift that straightens the casing below the depth `stableBelow`, whatever shift the
 * survey carries now. Set it as the survey's `biasShift` to apply it, and unset it to undo that.
 */
export function estimateBiasShift(
  baseline: Survey,
  survey: Survey,
  stableBelow: number,
  casing: Casing = {},
): { ok: true; biasShift: BiasShift } | NotComputed {
  const alignment = alignSurveys(baseline, { ...survey, biasShift: undefined }, casing);
  if (!alignment.ok) return alignment;
  const stable = alignment.changes.filter(({ top }) => top >= stableBelow - DEPTH_TOLERANCE);
  if (stable.length < FEWEST_STABLE_INTERVALS) {
    return refuse(
      `A bias shift needs ${FEWEST_STABLE_INTERVALS} intervals in stable ground; below ${describeDepth(stableBelow, casing)} the surveys share ${stable.length}.`,
    );
  }
  const tilt = medianTilt(stable);
  const bent = stable.find((change) => !followsTilt(tilt, change));
  if (bent) {
    return refuse(
      `The casing has bent from ${describeRange(bent, casing)}, so that ground is not stable. A correction would remove real movement.`,
    );
  }
  const length = sum(stable.map(lengthOf));
  const { a, b } = scaleOffset(sumOffsets(stable), survey.probeConstant / length);
  return { ok: true, biasShift: { a, b: b ?? 0 } };
}
