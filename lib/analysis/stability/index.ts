export { analyze, type AnalyzeOptions } from "./analyze";
export { LIMITS, METHODS, WATER_UNIT_WEIGHT } from "./model/model";
export type {
  Circle,
  CircleSurface,
  IntersliceFunction,
  Layer,
  Line,
  Load,
  Method,
  Model,
  Point,
  PolylineSurface,
  SearchSurface,
  Surface,
  WedgeSurface,
} from "./model/model";
export { ModelError, parseModel } from "./model/parse";
export type {
  Analysis,
  IntersliceForce,
  NoSolution,
  Result,
  Slice,
  Solution,
  TrialGrid,
} from "./result/result";

/** Recorded with every assessment. It changes whenever a model's answer could. */
export const ENGINE_VERSION = "1.2.0";
