/** What a cross-section shows. Lengths are in the site's display unit; points are `[x, elevation]`. */
import type { Status } from "@/components/shared/ui/status";
import type { Line, Load, Point } from "@/lib/analysis/stability/model/model";
import type { Slice, TrialGrid } from "@/lib/analysis/stability/result/result";

/** A `Model` is one of these, so it can be spread into the props. */
export interface Geometry {
  ground: Line;
  base: number | Line;
  /** From the top down. */
  layers: readonly { name?: string; top?: Line }[];
  riverLevel?: number | null;
  riverSide?: "left" | "right";
  /** Not drawn. It says where the river is, when both ends of the ground are equally low. */
  piezometricLine?: Line;
}

export interface Tip {
  id: string;
  station: number;
  elevation: number;
  /** Total head; null where there is none. */
  head?: number | null;
  /** The head is not current. */
  doubtful?: boolean;
}

export interface DrawnCasing {
  id: string;
  station: number;
  top: number;
  bottom: number;
  /** `[displacement towards the river, elevation]`, in the displacement's own unit. */
  profile?: readonly Point[];
}

export interface DrawnSurface {
  label: string;
  /** A solution's `trace`. */
  trace: Line;
  /** Leave it out for a surface with no label; null is a surface with no answer. */
  factorOfSafety?: number | null;
  /** Without one, the surface is drawn in ink. */
  status?: Status;
  /** Thin and dashed, as for a mechanism that does not govern. */
  secondary?: boolean;
}

export interface Scene extends Geometry {
  /** "m" or "ft". */
  unit: string;
  piezometricLines?: readonly { label: string; line: Line }[];
  tips?: readonly Tip[];
  casings?: readonly DrawnCasing[];
  /** The unit of the casings' profiles, and the displacement drawn at full width, if it is fixed. */
  displacement?: { unit: string; full?: number };
  surfaces?: readonly DrawnSurface[];
  loads?: readonly Load[];
  /** The unit of the loads' pressures. */
  stressUnit?: string;
  slices?: readonly Pick<Slice, "left" | "right">[];
  lineOfThrust?: readonly Point[];
  grid?: TrialGrid;
}
