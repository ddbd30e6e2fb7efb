import { failed, type Failure } from "../failure";
import type { IntersliceFunction, Method } from "../model";
import type { SliceTable } from "../slices/table";
import {
  assumeAverageSlope,
  assumeFunction,
  assumeMeanSlope,
  assumeParallelToThrust,
} from "./assumptions";
import { janbuGeneralized } from "./janbu-generalized";
import { balanceForcesAndMoments, balanceForcesOnly } from "./rigorous";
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
}

/** The methods that satisfy both force and moment equilibrium, and so place the side forces. */
export const BALANCE_BOTH: Method[] = ["spencer", "morgenstern-price", "janbu-generalized"];

type Solver = (table: SliceTable) => Balance | Failure;

/** Below this, the root is held in place by one slice's singularity and not by the soil. */
const SPURIOUS_M_ALPHA = 0.02;

function balance(table: SliceTable, mobilisation: number | Failure, lambda = 0): Balance | Failure {
  if (failed(mobilisation)) return mobilisation;
  const least = leastMAlpha(table, mobilisation, lambda);
  if (least < SPURIOUS_M_ALPHA) return "spuriousRoot";
  return { factor: 1 / mobilisation, mobilisation, lambda, leastMAlpha: least };
}

function byForces(assume: (table: SliceTable) => void): Solver {
  return (table) => {
    assume(table);
    return balance(table, balanceForcesOnly(table), 1);
  };
}

/** On a plane of one friction angle the side forces cancel out, and forces alone fix F. */
function isRigidBlock(table: SliceTable): boolean {
  const { count, sin, friction } = table;
  for (let i = 1; i < count; i++) {
    if (Math.abs(sin[i] - sin[0]) > 1e-6 || friction[i] !== friction[0]) return false;
  }
  return true;
}

function byForcesAndMoments(table: SliceTable, shape: IntersliceFunction): Balance | Failure {
  assumeFunction(table, shape);
  const root = balanceForcesAndMoments(table);
  const found = failed(root) ? root : balance(table, root.mobilisation, root.lambda);
  return failed(found) && isRigidBlock(table) ? balance(table, janbu(table)) : found;
}

export const SOLVERS: Record<Method, Solver> = {
  fellenius(table) {
    const mobilisation = fellenius(table);
    if (failed(mobilisation)) return mobilisation;
    return { factor: 1 / mobilisation, mobilisation, lambda: 0, leastMAlpha: 1 };
  },
  bishop: (table) => balance(table, bishop(table)),
  "janbu-simplified": (table) => balance(table, janbu(table)),
  "janbu-corrected"(table) {
    const found = balance(table, janbu(table));
    if (!failed(found)) found.factor *= janbuCorrection(table);
    return found;
  },
  "janbu-generalized": (table) => balance(table, janbuGeneralized(table)),
  "parallel-thrust": byForces(assumeParallelToThrust),
  spencer: (table) => byForcesAndMoments(table, "constant"),
  "morgenstern-price": (table) =>
    byForcesAndMoments(table, table.section.model.intersliceFunction ?? "half-sine"),
  "lowe-karafiath": byForces(assumeMeanSlope),
  corps: byForces(assumeAverageSlope),
};
