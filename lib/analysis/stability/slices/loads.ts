import {
  cohesionAt,
  depthInCell,
  forEachSoilAbove,
  groundAt,
  overburdenAt,
  porePressureAt,
  stripIndexAt,
  type Cell,
  type Strip,
} from "../section/strips";
import type { SliceTable } from "./table";

/** The pressure of the river on the ground. */
export function riverPressure(strip: Strip, x: number, waterUnitWeight: number): number {
  const depth = strip.riverLevel - groundAt(strip, x);
  return depth > 0 ? waterUnitWeight * depth : 0;
}

/** Adds a horizontal force, positive to the right, that acts on slice i at an elevation. */
function push(table: SliceTable, i: number, force: number, elevation: number): void {
  table.driving[i] += force * table.cos[i];
  table.resisting[i] -= force * table.sin[i] * table.friction[i];
  table.horizontal[i] += force;
  table.tipping[i] += force * (elevation - (table.y[i] + table.y[i + 1]) / 2);
}

/**
 * Fills in the slices from `table.count` up to `end`, whose sides are already placed. They lie in
 * one cell, and their bases are of one length.
 */
export function loadSlices(table: SliceTable, end: number, strip: Strip, cell: Cell): void {
  const { x, y, sin, cos, friction, driving, resisting, horizontal, tipping, strips, cells } =
    table;
  const start = table.count;
  const length = Math.sqrt((x[start + 1] - x[start]) ** 2 + (y[start + 1] - y[start]) ** 2);
  const perLength = 1 / length;
  for (let i = start; i < end; i++) {
    const width = x[i + 1] - x[i];
    const middle = (x[i] + x[i + 1]) / 2;
    const offset = middle - strip.origin;
    const depth = depthInCell(strip, cell, middle, (y[i] + y[i + 1]) / 2);
    const vertical = (overburdenAt(cell, offset, depth) + strip.surcharge) * width;
    const sine = (y[i] - y[i + 1]) * perLength;
    const cosine = width * perLength;
    const normal = vertical * cosine - porePressureAt(cell, offset, depth) * length;
    sin[i] = sine;
    cos[i] = cosine;
    friction[i] = cell.friction;
    driving[i] = vertical * sine;
    resisting[i] = cohesionAt(cell, depth) * length + normal * cell.friction;
    horizontal[i] = 0;
    tipping[i] = 0;
    strips[i] = strip;
    cells[i] = cell;
  }
  table.count = end;
  if (strip.riverLevel > -Infinity) for (let i = start; i < end; i++) addRiver(table, i);
  if (table.section.seismic > 0) for (let i = start; i < end; i++) addEarthquake(table, i);
}

/** The river presses at right angles to the ground. */
function addRiver(table: SliceTable, i: number): void {
  const { x, strips, section } = table;
  const middle = (x[i] + x[i + 1]) / 2;
  const weight = riverPressure(strips[i], middle, section.waterUnitWeight) * (x[i + 1] - x[i]);
  table.driving[i] += weight * table.sin[i];
  table.resisting[i] += weight * table.cos[i] * table.friction[i];
  push(table, i, weight * strips[i].groundSlope, groundAt(strips[i], middle));
}

/** Pseudo-static: k times each soil's weight, in the direction of sliding, at that soil's centre. */
function addEarthquake(table: SliceTable, i: number): void {
  const { x, y, strips, section } = table;
  const scale = section.seismic * (x[i + 1] - x[i]);
  forEachSoilAbove(strips[i], (x[i] + x[i + 1]) / 2, (y[i] + y[i + 1]) / 2, (cell, top, bottom) =>
    push(table, i, scale * cell.unitWeight * (top - bottom), (top + bottom) / 2),
  );
}

/** Adds the hydrostatic thrust of water up to `level` on a vertical face of slice i; `way` 1 pushes right. */
function pushFace(
  table: SliceTable,
  i: number,
  way: 1 | -1,
  bottom: number,
  top: number,
  level: number,
): void {
  const wetted = Math.min(top, level) - bottom;
  if (!(wetted > table.section.tolerance)) return;
  const deepest = level - bottom;
  const meanHead = deepest - wetted / 2;
  const height = (wetted * (deepest / 2 - wetted / 3)) / meanHead;
  push(table, i, way * table.section.waterUnitWeight * wetted * meanHead, bottom + height);
}

/** Adds the water in the tension crack, and the river against vertical faces of the ground. */
export function loadFaces(table: SliceTable): void {
  const { x, y, strips, count, section } = table;
  const { crack, tolerance } = section;
  if (!crack && section.model.riverLevel === undefined) return;
  const crest = groundAt(strips[0], x[0]);
  const filled = y[0] + (crack ? crack.waterFraction * (crest - y[0]) : 0);
  if (crest > y[0] + tolerance) {
    pushFace(table, 0, 1, y[0], crest, Math.max(filled, riverBeside(table, x[0] - tolerance)));
  }
  for (let i = 1; i < count; i++) {
    if (strips[i] === strips[i - 1]) continue;
    if (strips[i].riverLevel === -Infinity && strips[i - 1].riverLevel === -Infinity) continue;
    const left = groundAt(strips[i - 1], x[i]);
    const right = groundAt(strips[i], x[i]);
    if (left > right) pushFace(table, i - 1, -1, right, left, strips[i].riverLevel);
    else pushFace(table, i, 1, left, right, strips[i - 1].riverLevel);
  }
  const top = groundAt(strips[count - 1], x[count]);
  if (top > y[count] + tolerance) {
    pushFace(table, count - 1, -1, y[count], top, riverBeside(table, x[count] + tolerance));
  }
}

function riverBeside({ section: { strips } }: SliceTable, x: number): number {
  return strips[stripIndexAt(strips, x)].riverLevel;
}
