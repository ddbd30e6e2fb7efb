import type { CircleSurface, Line, Method, Point, PolylineSurface } from "../model/model";

/** One row of the slice table, in the model's units. Forces are per unit length of bank. */
export interface Slice {
  left: number;
  right: number;
  /** The elevations of the slip surface and of the ground at the slice's middle. */
  bottom: number;
  top: number;
  /** Degrees; positive where the base dips in the direction of sliding. */
  baseAngle: number;
  baseLength: number;
  /** The index in `layers` of the soil at the base. */
  layer: number;
  cohesion: number;
  frictionAngle: number;
  weight: number;
  /** Surcharge and river water, vertically downwards. */
  verticalLoad: number;
  /** Water and earthquake, positive in the direction of sliding. */
  horizontalLoad: number;
  porePressure: number;
  effectiveNormalForce: number;
  /** The shear force that the base mobilises. */
  shearForce: number;
  mAlpha: number;
}

/** The total force across the side that two slices share. */
export interface IntersliceForce {
  x: number;
  /** Positive in compression. */
  normal: number;
  /** Positive where the upper slice drags the lower one down. */
  shear: number;
  /** The part of `normal` that is pore water. */
  waterForce: number;
  /** Where the force acts; null where the method does not say, or the force vanishes. */
  thrustElevation: number | null;
  /** Degrees of friction that the side needs beyond its cohesion; null where it is in tension. */
  requiredFrictionAngle: number | null;
}

/** The lowest factor of safety about each centre: `factors[row][column]` is at `x[column]`, `y[row]`. */
export interface TrialGrid {
  x: number[];
  y: number[];
  factors: (number | null)[][];
}

export interface Solution {
  method: Method;
  factorOfSafety: number;
  /** The surface that was analysed or found. Analysing it again gives the same factor. */
  surface: CircleSurface | PolylineSurface;
  /** The slip surface within the ground, with any tension crack, from left to right. */
  trace: Line;
  /** The way that the mass slides. */
  direction: "left" | "right";
  warnings: string[];
  /** Those of the warnings which mean that the factor may be too high, or unreliable. */
  doubts: string[];
  /** The scale of the interslice function; for Spencer's method, the side forces' slope. */
  lambda?: number;
  /** Janbu's f0, for `janbu-corrected`. */
  correctionFactor?: number;
  /** How many surfaces a search tried. */
  trials?: number;
  grid?: TrialGrid;
  /** From left to right. These three are left out with `detail: false`. */
  slices?: Slice[];
  intersliceForces?: IntersliceForce[];
  lineOfThrust?: Point[];
}

export interface NoSolution {
  method: Method;
  factorOfSafety: null;
  reason: string;
  warnings: string[];
}

/** Test `factorOfSafety === null` to tell the two apart. */
export type Result = Solution | NoSolution;

/** One result for each of the model's methods, in their order. */
export interface Analysis {
  results: Result[];
}
