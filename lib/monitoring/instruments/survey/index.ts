export { probeAccuracy } from "./accuracy";
export { estimateBiasShift } from "./bias-shift";
export {
  areChecksumsDoubtful,
  type AxisChecksums,
  type Checksums,
  type DraftRow,
  surveyChecksums,
} from "./checksums";
export { describeDepth, describeRange, footOf, reachesFoot } from "./depths";
export { checksum, deviation } from "./deviation";
export { type CasingHistory, casingHistory, movingParts, skippedIn } from "./history";
export { displacementProfile } from "./profile";
export { type Rate, successiveRates, type Trend } from "./rates";
export { recentShear, type RecentShear } from "./recent-shear";
export {
  type BaselinedHistory,
  baselinedHistory,
  orientationOf,
  readTimesOf,
  unbrokenHistory,
} from "./record";
export { surveyProblem } from "./segments";
export { findShearZones } from "./shear-zones";
export type { BiasShift, DepthRange, Profile, Survey, SurveyRow } from "./types";
export { movementAcross, type ZoneMovement } from "./zone-movement";
