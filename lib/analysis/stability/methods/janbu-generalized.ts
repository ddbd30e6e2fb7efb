import { elevationAt } from "../model/line";
import { failed, type Failure } from "../result/failure";
import { groundAt } from "../section/strips";
import { riverPressure } from "../slices/loads";
import type { SliceTable } from "../slices/table";
import { findMobilisation, type Imbalance } from "./mobilisation";
import { janbu } from "./simplified";

/** The most blocks that the mass is divided into for moments. */
const BLOCKS = 12;

/** A place where the side force must act on the line of thrust. */
interface ThrustPoint {
  /** It lies in this slice, at this share of its width. */
  slice: number;
  share: number;
  /** The moment of the side force E about the slip surface must be `E * height + moment`. */
  height: number;
  moment: number;
}

function thrustPointAt(table: SliceTable, at: number): ThrustPoint {
  const { x, y, strips, section } = table;
  let slice = 0;
  while (x[slice + 1] < at) slice++;
  const share = (at - x[slice]) / (x[slice + 1] - x[slice]);
  const bottom = y[slice] + share * (y[slice + 1] - y[slice]);
  const line = section.model.thrustLine;
  if (line?.length) return { slice, share, height: elevationAt(line, at) - bottom, moment: 0 };
  // The river adds a uniform pressure, whose force acts at half the height and not at a third.
  const depth = groundAt(strips[slice], at) - bottom;
  const river = riverPressure(strips[slice], at, section.waterUnitWeight) * depth;
  return { slice, share, height: depth / 3, moment: (river * depth) / 6 };
}

/** Blocks much narrower than they are deep make the shear swing from side to side. */
function blockCount({ count, x, y, strips }: SliceTable): number {
  let depth = 0;
  for (let i = 0; i < count; i++) depth = Math.max(depth, groundAt(strips[i], x[i]) - y[i]);
  const fitting = Math.floor((2 * (x[count] - x[0])) / depth + 1e-6);
  return Math.max(2, Math.min(BLOCKS, fitting, count >> 1));
}

/** Solves the equations whose coefficients, then right-hand sides, are the rows. */
function solveLinear(rows: number[][]): number[] {
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    for (let r = column + 1; r < size; r++) {
      if (Math.abs(rows[r][column]) <= Math.abs(rows[column][column])) continue;
      [rows[r], rows[column]] = [rows[column], rows[r]];
    }
    const pivot = rows[column];
    for (const row of rows) {
      if (row === pivot) continue;
      const factor = row[column] / pivot[column];
      for (let c = column; c <= size; c++) row[c] -= factor * pivot[c];
    }
  }
  return rows.map((row, r) => row[size] / row[r]);
}

/**
 * Janbu's generalized procedure (1957, 1968) takes the side shear X from moment equilibrium about
 * a line of thrust. His iteration differentiates E, and diverges when slices are thin. Here the
 * same conditions are solved at once: X runs straight between the edges of a few equal blocks,
 * and takes the values that put the side force on the line in the middle of each inner block and
 * leave no moment at the toe. Forces are still balanced slice by slice. Signs are as in
 * side-forces.ts, and the procedure is in Tezulas §3.3 D.
 */
class ThrustLineForces implements Imbalance {
  value = NaN;
  slope = NaN;
  private readonly blocks: number;
  private readonly stations: ThrustPoint[];

  constructor(private readonly table: SliceTable) {
    const { count, x } = table;
    this.blocks = blockCount(table);
    const width = (x[count] - x[0]) / this.blocks;
    this.stations = Array.from({ length: this.blocks - 2 }, (_, block) =>
      thrustPointAt(table, x[0] + (block + 1.5) * width),
    );
    this.stations.push({ slice: count - 1, share: 1, height: 0, moment: 0 });
  }

  /** Sets the shear on every side from its values at the blocks' inner edges. */
  private spread(edgeShears: number[]): void {
    const { count, x, sideShear } = this.table;
    const edges = [0, ...edgeShears, 0, 0];
    const perLength = this.blocks / (x[count] - x[0]);
    for (let i = 0; i <= count; i++) {
      const along = (x[i] - x[0]) * perLength;
      const block = Math.floor(along);
      sideShear[i] = edges[block] + (along - block) * (edges[block + 1] - edges[block]);
    }
  }

  /** The moment in excess at each station, then the thrust left at the toe. */
  private march(mobilisation: number): number[] {
    const { count, x, y, sin, cos, friction, driving, resisting, tipping, sideShear } = this.table;
    const excess: number[] = [];
    let thrust = 0;
    let moment = 0;
    for (let i = 0; i < count; i++) {
      const tilt = sin[i] - mobilisation * friction[i] * cos[i];
      const load = driving[i] - mobilisation * resisting[i];
      const gain =
        (load + tilt * (sideShear[i] - sideShear[i + 1])) /
        (cos[i] + mobilisation * friction[i] * sin[i]);
      const turn =
        (thrust + gain / 2) * (y[i] - y[i + 1]) -
        ((sideShear[i] + sideShear[i + 1]) / 2) * (x[i + 1] - x[i]) +
        tipping[i];
      while (excess.length < this.stations.length && this.stations[excess.length].slice === i) {
        const { share, height, moment: offset } = this.stations[excess.length];
        excess.push(moment + share * turn - (thrust + share * gain) * height - offset);
      }
      thrust += gain;
      moment += turn;
    }
    excess.push(thrust);
    return excess;
  }

  /** The equations are linear in the shears, so each one's effect is found by applying it alone. */
  private leftOver(mobilisation: number): number {
    const respond = (shears: number[]): number[] => {
      this.spread(shears);
      return this.march(mobilisation);
    };
    const { stations } = this;
    const unsheared = respond(stations.map(() => 0));
    const probe = this.table.driving
      .subarray(0, this.table.count)
      .reduce((a, b) => a + Math.abs(b), 0);
    const effects = stations.map((_, edge) =>
      respond(stations.map((_, e) => (e === edge ? probe : 0))),
    );
    const rows = stations.map((_, s) => [
      ...effects.map((effect) => (effect[s] - unsheared[s]) / probe),
      -unsheared[s],
    ]);
    return respond(solveLinear(rows))[stations.length];
  }

  evaluate(mobilisation: number): boolean {
    const { count, sin, cos, friction } = this.table;
    for (let i = 0; i < count; i++) {
      if (cos[i] + mobilisation * friction[i] * sin[i] <= 0) return false;
    }
    const step = 1e-7 * mobilisation;
    const nearby = this.leftOver(mobilisation - step);
    this.value = this.leftOver(mobilisation);
    this.slope = (this.value - nearby) / step;
    return true;
  }
}

export function janbuGeneralized(table: SliceTable): number | Failure {
  const start = janbu(table);
  if (failed(start)) return start;
  const forces = new ThrustLineForces(table);
  const mobilisation = findMobilisation(forces, start);
  if (failed(mobilisation)) return "noConvergence";
  forces.evaluate(mobilisation);
  return mobilisation;
}
