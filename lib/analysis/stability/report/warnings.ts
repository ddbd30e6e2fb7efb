import { SLIGHT_REVERSAL, SMALL_M_ALPHA, type Balance } from "../methods/solve";
import { extent } from "../model/line";
import type { Method } from "../model/model";
import { doubt, note, type Warning } from "../result/warning";
import { cellAt, depthInCell, groundAt, porePressureAt } from "../section/strips";
import { riverPressure } from "../slices/loads";
import type { SliceTable } from "../slices/table";
import { baseOf, negligibleForce, sideHeight, type Forces } from "./forces";

interface SolvedMass {
  table: SliceTable;
  method: Method;
  balance: Balance;
  forces: Forces;
}

type Check = (solved: SolvedMass) => Warning | undefined;

function countSlices({ count }: SliceTable, test: (i: number) => boolean): number {
  let found = 0;
  for (let i = 0; i < count; i++) if (test(i)) found++;
  return found;
}

const slices = (count: number): string => (count === 1 ? "1 slice" : `${count} slices`);

/** Forces below this share of the greatest are too small to warn about. */
const MINOR_SHARE = 0.02;

function greatestThrust(table: SliceTable, normal: number[]): number {
  return normal.reduce((most, force) => Math.max(most, Math.abs(force)), negligibleForce(table));
}

const smallMAlpha: Check = ({ balance }) => {
  if (balance.leastMAlpha >= SMALL_M_ALPHA) return undefined;
  return doubt(
    `m-alpha falls to ${balance.leastMAlpha.toFixed(2)}. Below ${SMALL_M_ALPHA} the normal force on a base, and so the factor of safety, is unreliable.`,
  );
};

const reversedShear: Check = ({ balance }) => {
  if (balance.reversal <= SLIGHT_REVERSAL) return undefined;
  return doubt(
    `The shear between slices acts the wrong way (lambda is negative), which lowers the factor by ${Math.round(100 * balance.reversal)}%.`,
  );
};

const baseTension: Check = ({ table, forces }) => {
  const negligible = negligibleForce(table);
  const found = countSlices(table, (i) => {
    if (table.friction[i] === 0) return false;
    const { cohesion, length } = baseOf(table, i);
    return forces.strength[i] - cohesion * length < -negligible;
  });
  if (found === 0) return undefined;
  return note(`Tension on the base of ${slices(found)}: the effective normal force is negative.`);
};

const uplift: Check = ({ table }) => {
  const { x, strips, friction, section } = table;
  const found = countSlices(table, (i) => {
    if (friction[i] === 0) return false;
    const { weight, porePressure } = baseOf(table, i);
    const river = riverPressure(strips[i], (x[i] + x[i + 1]) / 2, section.waterUnitWeight);
    return porePressure > 1.001 * (weight / (x[i + 1] - x[i]) + river + strips[i].surcharge);
  });
  if (found === 0) return undefined;
  return note(
    `Pore pressure exceeds the overburden under ${slices(found)}, so the ground there may heave.`,
  );
};

const unknownSideForces: Check = ({ method, balance }) => {
  if (method === "fellenius" || balance.sideForces !== "unknown") return undefined;
  return note(
    "The method found no side forces in equilibrium. The factor of safety stands, because on this surface it does not depend on them.",
  );
};

const sideTension: Check = ({ table, forces: { sides } }) => {
  if (!sides) return undefined;
  const limit = -MINOR_SHARE * greatestThrust(table, sides.normal) - negligibleForce(table);
  const found = countSlices(table, (i) => sides.normal[i] < limit);
  if (found === 0) return undefined;
  return note(`Tension on the side of ${slices(found)}. A tension crack may be needed.`);
};

const thrustOutside: Check = ({ table, forces: { sides } }) => {
  if (!sides?.moment) return undefined;
  const { normal, moment } = sides;
  const least = MINOR_SHARE * greatestThrust(table, normal) + negligibleForce(table);
  const found = countSlices(table, (i) => {
    if (i === 0 || normal[i] < least) return false;
    const height = moment[i] / normal[i];
    return height < 0 || height > sideHeight(table, i);
  });
  if (found === 0) return undefined;
  return note(`The line of thrust lies outside the sliding mass at ${slices(found)}.`);
};

const arbitraryPole: Check = ({ table, method }) => {
  if (table.circle || (method !== "bishop" && method !== "fellenius")) return undefined;
  return doubt(
    "This method is meant for circles. On a polyline its answer depends on the point that moments are taken about; prefer spencer or morgenstern-price.",
  );
};

const ASSUMES_INCLINATION: Method[] = ["lowe-karafiath", "corps", "parallel-thrust", "fellenius"];

/** These methods tilt, or leave out, the water's share of the side forces along with the soil's. */
const deepWater: Check = ({ table, method }) => {
  if (!ASSUMES_INCLINATION.includes(method)) return undefined;
  const { count, x, strips, section } = table;
  let [water, soil] = [0, 0];
  for (let i = 0; i < count; i++) {
    water +=
      riverPressure(strips[i], (x[i] + x[i + 1]) / 2, section.waterUnitWeight) * (x[i + 1] - x[i]);
    soil += baseOf(table, i).weight;
  }
  if (water < 0.1 * soil) return undefined;
  return doubt(
    "This method is unreliable under standing water; prefer bishop, spencer or morgenstern-price.",
  );
};

function hasLine({ cells, section }: SliceTable, i: number): boolean {
  return cells[i].porePressureGradient > 0 && section.model.layers[cells[i].layer].ru === undefined;
}

/** The river's weight adds to the friction beneath it, unless a piezometric line takes that back. */
const dryUnderRiver: Check = ({ table }) => {
  const { x, strips, friction } = table;
  const dry = (i: number): boolean =>
    strips[i].riverLevel > groundAt(strips[i], (x[i] + x[i + 1]) / 2) &&
    friction[i] > 0 &&
    !hasLine(table, i);
  if (countSlices(table, dry) === 0) return undefined;
  return doubt(
    "The river stands on soil that has no pore pressure, or only that of r_u, which overstates its strength. Give it a piezometric line.",
  );
};

/** Measured heads may lag a flood that far, but more often the line was drawn for another river. */
const lineBelowBed: Check = ({ table }) => {
  const { x, strips, cells, friction, section } = table;
  const found = countSlices(table, (i) => {
    const middle = (x[i] + x[i + 1]) / 2;
    const [strip, cell] = [strips[i], cells[i]];
    const bed = groundAt(strip, middle);
    if (strip.riverLevel <= bed || friction[i] === 0 || !hasLine(table, i)) return false;
    const justBelowBed = depthInCell(strip, cell, middle, bed - 1e4 * section.tolerance);
    return porePressureAt(cell, middle - strip.origin, justBelowBed) === 0;
  });
  if (found === 0) return undefined;
  return note(
    `The piezometric line lies below the river's bed at ${slices(found)}, so the river's weight adds to the strength there. Check that the soil is so well drained.`,
  );
};

const alongBoundary: Check = ({ table }) => {
  const { x, y, strips, cells, section } = table;
  const lift = 10 * section.tolerance;
  for (let i = 0; i < table.count; i++) {
    const above = cellAt(strips[i], (x[i] + x[i + 1]) / 2, (y[i] + y[i + 1]) / 2 + lift);
    const stronger = cells[i].friction > above.friction || cells[i].cohesion > above.cohesion;
    if (!stronger || x[i + 1] - x[i] < 1e4 * lift) continue;
    return doubt(
      `The surface runs along the top of layers[${cells[i].layer}] and takes its strength, though the soil above may be weaker. Raise the surface a little to use that soil.`,
    );
  }
  return undefined;
};

const beyondSection: Check = ({ table: { count, x, section } }) => {
  const [left, right] = extent(section.model.ground);
  const slack = 1e3 * section.tolerance;
  if (x[0] >= left - slack && x[count] <= right + slack) return undefined;
  return note(
    "The surface runs past the edge of the section, where the ground is taken to be level.",
  );
};

const CHECKS = [
  smallMAlpha,
  reversedShear,
  unknownSideForces,
  uplift,
  baseTension,
  sideTension,
  thrustOutside,
  arbitraryPole,
  deepWater,
  dryUnderRiver,
  lineBelowBed,
  alongBoundary,
  beyondSection,
];

export function warningsFor(solved: SolvedMass): Warning[] {
  return CHECKS.flatMap((check) => check(solved) ?? []);
}
