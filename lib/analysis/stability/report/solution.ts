import type { Balance } from "../methods/solve";
import { mirrorLine } from "../model/line";
import type { Line, Method, Point } from "../model/model";
import type { Solution } from "../result/result";
import type { Warning } from "../result/warning";
import { groundAt } from "../section/strips";
import type { SliceTable } from "../slices/table";
import { internalForces, sideRows, sliceRows, type Forces } from "./forces";
import { warningsFor } from "./warnings";

/** The sides at which the surface bends, after the tension crack if there is one. */
function traceOf({ count, x, y, sin, strips, section }: SliceTable): Line {
  const crest = groundAt(strips[0], x[0]);
  const trace: Line = crest - y[0] > 1e3 * section.tolerance ? [[x[0], crest]] : [];
  for (let i = 0; i <= count; i++) {
    if (i === 0 || i === count || Math.abs(sin[i] - sin[i - 1]) > 1e-7) trace.push([x[i], y[i]]);
  }
  return section.direction === "left" ? mirrorLine(trace) : trace;
}

function detailOf(table: SliceTable, balance: Balance, forces: Forces): Partial<Solution> {
  const slices = sliceRows(table, balance, forces);
  const intersliceForces = sideRows(table, forces);
  if (table.section.direction === "left") {
    slices.reverse();
    intersliceForces.reverse();
  }
  const lineOfThrust = intersliceForces.flatMap(({ x, thrustElevation }): Point[] =>
    thrustElevation === null ? [] : [[x, thrustElevation]],
  );
  return { slices, intersliceForces, lineOfThrust };
}

export function warn(solution: Solution, warnings: Warning[]): void {
  for (const { text, isDoubt } of warnings) {
    solution.warnings.push(text);
    if (isDoubt) solution.doubts.push(text);
  }
}

/** Describes the mass in the table, as a method has just balanced it, in the caller's coordinates. */
export function describe(
  table: SliceTable,
  method: Method,
  balance: Balance,
  surface: Solution["surface"],
  detail: boolean,
): Solution {
  const { section } = table;
  const forces = internalForces(table, method, balance);
  const solution: Solution = {
    method,
    factorOfSafety: balance.factor,
    surface,
    trace: traceOf(table),
    direction: section.direction,
    warnings: [],
    doubts: [],
  };
  warn(solution, [...section.warnings, ...warningsFor({ table, method, balance, forces })]);
  const findsLambda = method === "spencer" || method === "morgenstern-price";
  if (findsLambda && balance.sideForces === "placed") solution.lambda = balance.lambda;
  if (method === "janbu-corrected")
    solution.correctionFactor = balance.factor * balance.mobilisation;
  return detail ? Object.assign(solution, detailOf(table, balance, forces)) : solution;
}
