import { elevationAt } from "../model/line";
import type { IntersliceFunction } from "../model/model";
import { groundAt } from "../section/strips";
import type { SliceTable } from "../slices/table";

/**
 * Morgenstern and Price's f(x), of the distance along the mass from 0 to 1. Here and below, a side
 * force's slope is positive where it points downwards in the direction of sliding, as α is.
 */
const INTERSLICE_FUNCTIONS: Record<IntersliceFunction, (along: number) => number> = {
  constant: () => 1,
  "half-sine": (along) => Math.sin(Math.PI * along),
  "clipped-sine": (along) => 0.2 + 0.8 * Math.sin(Math.PI * along),
  trapezoid: (along) => Math.min(1, 4 * along, 4 * (1 - along)),
};

/** No force acts on the two ends, so they take the slopes of their neighbours. */
function closeEnds({ count, sideSlope }: SliceTable): void {
  sideSlope[0] = sideSlope[1];
  sideSlope[count] = sideSlope[count - 1];
}

export function assumeFunction(table: SliceTable, name: IntersliceFunction): void {
  const { count, x, sideSlope } = table;
  const shape = INTERSLICE_FUNCTIONS[name];
  for (let i = 1; i < count; i++) sideSlope[i] = shape((x[i] - x[0]) / (x[count] - x[0]));
  closeEnds(table);
}

/** Gives each side the mean of an inclination, in radians, over the two slices that share it. */
function assumeInclination(table: SliceTable, inclination: (slice: number) => number): void {
  let upper = inclination(0);
  for (let i = 1; i < table.count; i++) {
    const lower = inclination(i);
    table.sideSlope[i] = Math.tan((upper + lower) / 2);
    upper = lower;
  }
  closeEnds(table);
}

/** Lowe and Karafiath (1960; Tezulas §3.3 B): the mean slope of the ground and slip surface. */
export function assumeMeanSlope(table: SliceTable): void {
  const { sin, cos, strips } = table;
  assumeInclination(table, (i) => Math.atan((sin[i] / cos[i] - strips[i].groundSlope) / 2));
}

/** Corps of Engineers (1968): parallel to the line from the top of the scarp to the toe. */
export function assumeAverageSlope({ count, x, y, strips, sideSlope }: SliceTable): void {
  sideSlope.fill((groundAt(strips[0], x[0]) - y[count]) / (x[count] - x[0]), 0, count + 1);
}

/** Parallel to the line of thrust (Tezulas §3.3 A): the model's, or else the mass's lower third. */
export function assumeParallelToThrust(table: SliceTable): void {
  const { x, sin, cos, strips } = table;
  const line = table.section.model.thrustLine;
  assumeInclination(table, (i) =>
    Math.atan(
      line?.length
        ? (elevationAt(line, x[i]) - elevationAt(line, x[i + 1], "left")) / (x[i + 1] - x[i])
        : ((2 * sin[i]) / cos[i] - strips[i].groundSlope) / 3,
    ),
  );
}
