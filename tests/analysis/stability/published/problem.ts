import type { Method, Model } from "@/lib/analysis/stability";
import type { Slope } from "../slopes";

/**
 * Where a source names a Slide2 problem, the values are those of Rocscience's verification manual,
 * as xslope's documentation and MacSlope transcribe it.
 */
export interface Problem {
  name: string;
  source: string;
  slope: Slope;
  surface: Model["surface"];
  factors: Partial<Record<Method, number>>;
  /** The shares by which an answer may fall below and above those. */
  allowed: [below: number, above: number];
}
