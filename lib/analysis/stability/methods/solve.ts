import type { IntersliceFunction, Method } from "../model/model";
import { failed, type Failure } from "../result/failure";
import type { SliceTable } from "../slices/table";
import {
  assumeAverageSlope,
  assumeFunction,
  assumeMeanSlope,
  assumeParallelToThrust,
} from "./assumptions";
import { janbuGeneralized } from "./janbu-generalized";
import { balanceForcesAndMoments, balanceForcesOnly, type RigorousRoot } from "./rigorous";
import { leastMAlpha } from "./side-forces";
import { bishop, fellenius, janbu, janbuCorrection } from "./simplified";

/** A method's answer for one surface. */
export interface Balance {
  factor: number;
  /** The share of the strength at which the slices balance: 1/F, before any correction. */
  mobilisation: number;
  /** What the table's `sideSlope` is scaled by; 0 where the method does not use it. */
  lambda: number;
  leastMAlpha: number;
  /**
   * The share by which F is lowered by side shear that acts the wrong way, with the lower slices
   * dragging the upper ones down. In a real slide that shear resists; here it would supply work.
   */
  reversal: number;
  /**
   * What the method found of the side forces: nothing; that they have no shear; their shear, which
   * it left in the table; or that and, by moment equilibrium, where they act.
   */
  sideForces: "unknown" | "level" | "sheared" | "placed";
}

/** The methods that satisfy both force and moment equilibrium, and so place the side forces. */
export const BALANCE_BOTH: Method[] = ["spencer", "morgenstern-price", "janbu-generalized"];

type Solver = (table: SliceTable) => Balance | Failure;

/** Past these a factor is doubtful: it gets a warning, and a search passes it by. */
export const SMALL_M_ALPHA = 0.2;
export const SLIGHT_REVERSAL = 0.01;

/** Past these a root belongs to the equations and not to the soil. */
const SPURIOUS_M_ALPHA = 0.02;
const SPURIOUS_REVERSAL = 0.15;

function balance(
  table: SliceTable,
  mobilisation: number | Failure,
  sideForces: Balance["sideForces"],
  lambda = 0,
): Balance | Failure {
  if (failed(mobilisation)) return mobilisation;
  const least = leastMAlpha(table, mobilisation, lambda);
  if (least < SPURIOUS_M_ALPHA) return "spuriousRoot";
  return {
    factor: 1 / mobilisation,
    mobilisation,
    lambda,
    leastMAlpha: least,
    reversal: 0,
    sideForces,
  };
}

function byForces(assume: (table: SliceTable) => void): Solver {
  return (table) => {
    assume(table);
    return balance(table, balanceForcesOnly(table), "sheared", 1);
  };
}

/** On a plane of one friction angle the side forces cancel out, and forces alone fix F. */
function isRigidBlock({ count, sin, friction }: SliceTable): boolean {
  for (let i = 1; i < count; i++) {
    if (Math.abs(sin[i] - sin[0]) > 1e-6 || friction[i] !== friction[0]) return false;
  }
  return true;
}

/** On a circle with no friction the normal forces have no moment, and moments alone fix F. */
function isFrictionlessCircle({ count, x, y, friction, circle, section }: SliceTable): boolean {
  if (!circle) return false;
  for (let i = 0; i < count; i++) {
    const radius = Math.sqrt((x[i] - circle.x) ** 2 + (y[i] - circle.y) ** 2);
    if (friction[i] > 0 || Math.abs(radius - circle.radius) > 1e3 * section.tolerance) return false;
  }
  return true;
}

/** Where statics fixes F whatever the side forces are, failing to find them loses nothing. */
function orDeterminate(table: SliceTable, found: Balance | Failure): Balance | Failure {
  if (!failed(found)) return found;
  const solve = isRigidBlock(table) ? janbu : isFrictionlessCircle(table) ? bishop : undefined;
  return solve ? balance(table, solve(table), "unknown") : found;
}

/** Measured from the lower factor with level side forces: Janbu's or, on a circle, Bishop's. */
function reversalOf(table: SliceTable, { mobilisation, levelMobilisation }: RigorousRoot): number {
  const byMoments = table.circle ? bishop(table) : 0;
  const level = Math.max(levelMobilisation, failed(byMoments) ? 0 : byMoments);
  return Math.max(0, 1 - level / mobilisation);
}

function byForcesAndMoments(table: SliceTable, shape: IntersliceFunction): Balance | Failure {
  assumeFunction(table, shape);
  const root = balanceForcesAndMoments(table);
  if (failed(root)) return root;
  const found = balance(table, root.mobilisation, "placed", root.lambda);
  if (failed(found) || root.lambda >= 0) return found;
  found.reversal = reversalOf(table, root);
  return found.reversal > SPURIOUS_REVERSAL ? "reversedShear" : found;
}

export const SOLVERS: Record<Method, Solver> = {
  fellenius(table) {
    const mobilisation = fellenius(table);
    if (failed(mobilisation)) return mobilisation;
    return {
      factor: 1 / mobilisation,
      mobilisation,
      lambda: 0,
      leastMAlpha: 1,
      reversal: 0,
      sideForces: "unknown",
    };
  },
  bishop: (table) => balance(table, bishop(table), "level"),
  "janbu-simplified": (table) => balance(table, janbu(table), "level"),
  "janbu-corrected"(table) {
    const found = balance(table, janbu(table), "level");
    if (!failed(found)) found.factor *= janbuCorrection(table);
    return found;
  },
  "janbu-generalized": (table) =>
    orDeterminate(table, balance(table, janbuGeneralized(table), "placed")),
  "parallel-thrust": byForces(assumeParallelToThrust),
  spencer: (table) => orDeterminate(table, byForcesAndMoments(table, "constant")),
  "morgenstern-price": (table) =>
    orDeterminate(
      table,
      byForcesAndMoments(table, table.section.model.intersliceFunction ?? "half-sine"),
    ),
  "lowe-karafiath": byForces(assumeMeanSlope),
  corps: byForces(assumeAverageSlope),
};
