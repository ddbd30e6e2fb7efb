import type { Model } from "@/lib/analysis/stability";

/** A river level or a total head. */
export interface LevelReading {
  /** Epoch milliseconds. */
  time: number;
  value: number;
}

/** What a study may know of one assessment of a monitored mechanism, in the site's units. */
export interface StudySite {
  time: number;
  model: Model;
  /** The model with other water, drawn through the heads as an assessment draws it. */
  modelWith: (
    riverLevel: number | undefined,
    headOf: (piezometer: { instrument: string; level: number }) => number,
  ) => Model;
  /** Each record ends with the reading that the assessment used. With no gauge it is empty. */
  river: LevelReading[];
  piezometers: { instrument: string; readings: LevelReading[] }[];
  /** On the default piezometric surface. */
  meanHead: number;
  /** The water behind the mechanism's other assessments. */
  history: { riverLevel?: number; meanHead?: number }[];
  /** The factors of safety at which the mechanism's rule alerts. */
  thresholds: number[];
  /** Its strengths are residual. */
  isOldSlide: boolean;
  otherMechanisms: { name: string; model: Model }[];
}
