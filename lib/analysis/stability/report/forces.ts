import { mAlphaOf, settleShears } from "../methods/side-forces";
import type { Balance } from "../methods/solve";
import type { Method } from "../model/model";
import type { IntersliceForce, Slice } from "../result/result";
import { orient } from "../section/section";
import {
  cohesionAt,
  depthInCell,
  forEachSoilAbove,
  groundAt,
  overburdenAt,
  porePressureAt,
} from "../section/strips";
import { riverPressure } from "../slices/loads";
import type { SliceTable } from "../slices/table";

const DEGREES = 180 / Math.PI;

/** The forces within a balanced mass. Sides count from 0 at the scarp; bases follow their slices. */
export interface Forces {
  /** Undefined where the method says nothing of them. */
  sides: { normal: number[]; shear: number[]; moment: number[] | undefined } | undefined;
  /** The Mohr-Coulomb strength of each base: c l + N' tan φ. */
  strength: number[];
  /** What the side forces add to the normal force on each base. */
  confinement: number[];
}

/** Passes from slice to slice with the shears that the method left in the table. */
export function internalForces(table: SliceTable, method: Method, balance: Balance): Forces {
  const { count, x, y, sin, cos, friction, driving, resisting, tipping, sideShear } = table;
  const { mobilisation, sideForces } = balance;
  if (balance.lambda !== 0) settleShears(table, mobilisation, balance.lambda);
  const strength: number[] = [];
  const confinement: number[] = [];
  const [normal, shear, moment] = [[0], [0], [0]];
  const sheared = sideForces === "sheared" || sideForces === "placed";
  for (let i = 0; i < count; i++) {
    shear.push(sheared ? sideShear[i + 1] : 0);
    const drag = shear[i] - shear[i + 1];
    const gain =
      (driving[i] -
        mobilisation * resisting[i] +
        drag * (sin[i] - mobilisation * friction[i] * cos[i])) /
      (cos[i] + mobilisation * friction[i] * sin[i]);
    normal.push(normal[i] + gain);
    moment.push(
      moment[i] +
        (normal[i] + gain / 2) * (y[i] - y[i + 1]) -
        (shear[i] - drag / 2) * (x[i + 1] - x[i]) +
        tipping[i],
    );
    confinement.push(method === "fellenius" ? 0 : drag * cos[i] + gain * sin[i]);
    strength.push(resisting[i] + confinement[i] * friction[i]);
  }
  const sides = { normal, shear, moment: sideForces === "placed" ? moment : undefined };
  return { sides: sideForces === "unknown" ? undefined : sides, strength, confinement };
}

/** What the table folds into `driving` and `resisting` for slice i. */
export function baseOf(
  table: SliceTable,
  i: number,
): { length: number; cohesion: number; porePressure: number; weight: number } {
  const { x, y, cos, strips, cells } = table;
  const middle = (x[i] + x[i + 1]) / 2;
  const offset = middle - strips[i].origin;
  const depth = depthInCell(strips[i], cells[i], middle, (y[i] + y[i + 1]) / 2);
  return {
    length: (x[i + 1] - x[i]) / cos[i],
    cohesion: cohesionAt(cells[i], depth),
    porePressure: porePressureAt(cells[i], offset, depth),
    weight: overburdenAt(cells[i], offset, depth) * (x[i + 1] - x[i]),
  };
}

export function sliceRows(table: SliceTable, balance: Balance, forces: Forces): Slice[] {
  const { count, x, y, sin, cos, sideSlope, strips, cells, section } = table;
  return Array.from({ length: count }, (_, i) => {
    const { length, cohesion, porePressure, weight } = baseOf(table, i);
    const middle = (x[i] + x[i + 1]) / 2;
    const horizontalLoad = table.horizontal[i];
    const verticalLoad =
      (strips[i].surcharge + riverPressure(strips[i], middle, section.waterUnitWeight)) *
      (x[i + 1] - x[i]);
    const normal =
      (weight + verticalLoad) * cos[i] - horizontalLoad * sin[i] + forces.confinement[i];
    const edges = [orient(section, x[i]), orient(section, x[i + 1])];
    return {
      left: Math.min(...edges),
      right: Math.max(...edges),
      bottom: (y[i] + y[i + 1]) / 2,
      top: groundAt(strips[i], middle),
      baseAngle: Math.atan2(sin[i], cos[i]) * DEGREES,
      baseLength: length,
      layer: cells[i].layer,
      cohesion,
      frictionAngle: section.model.layers[cells[i].layer].frictionAngle,
      weight,
      verticalLoad,
      horizontalLoad,
      porePressure,
      effectiveNormalForce: normal - porePressure * length,
      shearForce: forces.strength[i] * balance.mobilisation,
      mAlpha: mAlphaOf(
        table,
        i,
        balance.mobilisation,
        balance.lambda && balance.lambda * sideSlope[i + 1],
      ),
    };
  });
}

/** The integral over a height of a linear quantity, where it is positive. */
function positiveArea(top: number, bottom: number, height: number): number {
  const [high, low] = [Math.max(top, bottom), Math.min(top, bottom)];
  if (high <= 0) return 0;
  return low >= 0 ? ((high + low) * height) / 2 : (high * high * height) / (2 * (high - low));
}

/** The height of soil that side i passes through: at a vertical face, the lower of the two. */
export function sideHeight({ x, y, strips }: SliceTable, i: number): number {
  return Math.min(groundAt(strips[i - 1], x[i]), groundAt(strips[i], x[i])) - y[i];
}

/** The force of the pore water on side i, and the cohesion that the side can call on. */
function sideSoil(table: SliceTable, i: number): { water: number; cohesion: number } {
  const { x, y, strips } = table;
  const strip = strips[groundAt(strips[i - 1], x[i]) < groundAt(strips[i], x[i]) ? i - 1 : i];
  let [water, cohesion] = [0, 0];
  forEachSoilAbove(strip, x[i], y[i], (cell, top, bottom) => {
    const height = top - bottom;
    const pressure = cell.porePressure + cell.porePressureSlope * (x[i] - strip.origin);
    water += positiveArea(pressure, pressure + cell.porePressureGradient * height, height);
    cohesion += positiveArea(cell.cohesion, cell.cohesion + cell.cohesionGradient * height, height);
  });
  return { water, cohesion };
}

/** Forces smaller than this are rounding, and have no line of action. */
export function negligibleForce({ count, driving }: SliceTable): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += Math.abs(driving[i]);
  return 1e-5 * total;
}

export function sideRows(table: SliceTable, { sides }: Forces): IntersliceForce[] {
  if (!sides) return [];
  const { count, x, y, section } = table;
  const negligible = negligibleForce(table);
  return Array.from({ length: count - 1 }, (_, row) => {
    const i = row + 1;
    const [normal, shear] = [sides.normal[i], sides.shear[i]];
    const { water, cohesion } = sideSoil(table, i);
    const excess = Math.max(0, Math.abs(shear) - cohesion);
    return {
      x: orient(section, x[i]),
      normal,
      shear,
      waterForce: water,
      thrustElevation:
        sides.moment && Math.abs(normal) > negligible ? y[i] + sides.moment[i] / normal : null,
      requiredFrictionAngle: normal > water ? Math.atan2(excess, normal - water) * DEGREES : null,
    };
  });
}
