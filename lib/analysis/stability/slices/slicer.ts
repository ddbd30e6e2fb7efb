import { elevationAt } from "../model/line";
import type { Failure } from "../result/failure";
import type { Section } from "../section/section";
import { cellAt, stripIndexAt, type Cell, type Strip } from "../section/strips";
import {
  clipSlip,
  crossing,
  spansBelow,
  stretchElevation,
  stretchLength,
  type Slip,
  type Stretch,
} from "../surfaces/slip";
import { loadFaces, loadSlices } from "./loads";
import type { SliceTable } from "./table";

export const DEFAULT_SLICES = 50;

/** The first x beyond `from` at which the stretch changes soil or leaves the strip. */
function pieceEnd(stretch: Stretch, strip: Strip, from: number, tolerance: number): number {
  let end = Math.min(strip.right, stretch.x1);
  for (let i = 1; i < strip.cells.length; i++) {
    const { top, topSlope } = strip.cells[i];
    const down = crossing(stretch, strip.origin, top, topSlope, -1);
    if (down > from + tolerance && down < end - tolerance) end = down;
    const up = crossing(stretch, strip.origin, top, topSlope, 1);
    if (up > from + tolerance && up < end - tolerance) end = up;
  }
  return end > stretch.x1 - tolerance ? stretch.x1 : end;
}

/**
 * Places the sides of equal slices from the table's last side to (x1, y1), and gives the number
 * of the last. On an arc they take equal angles, so that its steep ends are as well cut as its
 * middle, and each side is found by turning the one before.
 */
function placeSides(table: SliceTable, piece: Stretch, spacing: number): number {
  const { x0, y0, x1, y1, arc } = piece;
  // Most pieces of a rough trial take one slice, and need no trigonometry to tell so.
  const short = (x1 - x0) ** 2 + (y1 - y0) ** 2 < 0.9 * spacing ** 2;
  const length = short ? spacing : stretchLength(piece);
  // The offset keeps rounding from adding a slice to a length that divides exactly.
  const slices = Math.max(1, Math.ceil(length / spacing - 1e-6));
  const start = table.count;
  const end = start + slices;
  table.reserve(end);
  const { x, y } = table;
  if (arc && slices > 1) {
    const sin = Math.sin(length / (arc.radius * slices));
    const cos = Math.sqrt(1 - sin * sin);
    let dx = x0 - arc.x;
    let dy = y0 - arc.y;
    for (let i = start + 1; i < end; i++) {
      const turned = dx * cos - dy * sin;
      dy = dx * sin + dy * cos;
      dx = turned;
      x[i] = arc.x + dx;
      y[i] = arc.y + dy;
    }
  } else {
    for (let i = 1; i < slices; i++) {
      x[start + i] = x0 + ((x1 - x0) * i) / slices;
      y[start + i] = y0 + ((y1 - y0) * i) / slices;
    }
  }
  x[end] = x1;
  y[end] = y1;
  return end;
}

/**
 * The soil that a piece lies in, sampled between it and its chord. The middle of an arc may just
 * touch the layer below, and its chord may lie along the layer above.
 */
function soilOf(piece: Stretch, strip: Strip, tolerance: number): Cell {
  const middle = (piece.x0 + piece.x1) / 2;
  const level = (stretchElevation(piece, middle) + (piece.y0 + piece.y1) / 2) / 2;
  return cellAt(strip, middle, level - tolerance);
}

/** The piece of a stretch that is being cut: in one strip, and one soil. */
const piece: Stretch = { x0: NaN, y0: NaN, x1: NaN, y1: NaN, arc: undefined };

function sliceStretch(table: SliceTable, stretch: Stretch, spacing: number): void {
  const { strips, tolerance } = table.section;
  let index = stripIndexAt(strips, stretch.x0);
  piece.arc = stretch.arc;
  piece.x1 = table.x[table.count];
  piece.y1 = table.y[table.count];
  while (piece.x1 < stretch.x1 - tolerance) {
    piece.x0 = piece.x1;
    piece.y0 = piece.y1;
    while (strips[index].right <= piece.x0 + tolerance) index++;
    const strip = strips[index];
    piece.x1 = pieceEnd(stretch, strip, piece.x0, tolerance);
    piece.y1 = stretchElevation(stretch, piece.x1);
    loadSlices(table, placeSides(table, piece, spacing), strip, soilOf(piece, strip, tolerance));
  }
}

/** The part of a surface beyond the tension crack, which opens where it first gets that deep. */
export function beyondCrack(section: Section, slip: Slip): Slip | undefined {
  const { crack, tolerance } = section;
  if (!crack) return slip;
  // A polyline drawn from the crack's foot keeps that crack, even if it then runs shallower.
  const [{ x0, y0 }] = slip.stretches;
  if (!slip.circle && y0 <= elevationAt(crack.bottom, x0) + tolerance) return slip;
  const [deep] = spansBelow(slip.stretches, crack.bottom, tolerance);
  return deep && clipSlip(slip, deep[0], Infinity);
}

/**
 * Cuts the mass above a surface into about `slices` slices, with a side at every corner of the
 * surface and the section, and wherever the surface changes soil.
 */
export function cutSlices(table: SliceTable, slip: Slip, slices: number): Failure | undefined {
  const stretches = beyondCrack(table.section, slip)?.stretches;
  if (!stretches) return "withinCrack";
  let length = 0;
  for (const stretch of stretches) length += stretchLength(stretch);
  table.reserve(slices);
  table.count = 0;
  table.circle = slip.circle;
  table.x[0] = stretches[0].x0;
  table.y[0] = stretches[0].y0;
  for (const stretch of stretches) sliceStretch(table, stretch, length / slices);
  if (table.count < 2) return "missesGround";
  loadFaces(table);
  return undefined;
}
