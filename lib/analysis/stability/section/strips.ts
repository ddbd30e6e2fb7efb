import { breakpoints, elevationAt } from "../model/line";
import { LIMITS, type Line, type Model } from "../model/model";
import { ModelError } from "../model/parse";
import type { Flood } from "./river";

/**
 * One soil within a strip. Each quantity is linear there: its value at the strip's `origin`, plus
 * its slope times the distance to the right of that. Those that vary with depth are given at the
 * cell's top, with a gradient downwards.
 */
export interface Cell {
  layer: number;
  top: number;
  topSlope: number;
  unitWeight: number;
  /** The vertical stress of the soil alone. */
  overburden: number;
  overburdenSlope: number;
  /** Negative above the piezometric line, where it counts as zero. */
  porePressure: number;
  porePressureSlope: number;
  porePressureGradient: number;
  cohesion: number;
  cohesionGradient: number;
  /** tan φ. */
  friction: number;
}

/** A vertical band of the section in which no line bends, and no boundaries cross. */
export interface Strip {
  left: number;
  right: number;
  /** The x from which distances within the strip are measured. */
  origin: number;
  ground: number;
  groundSlope: number;
  surcharge: number;
  /** -Infinity where the river does not reach. */
  riverLevel: number;
  /** From the ground down. */
  cells: Cell[];
}

interface Straight {
  level: number;
  slope: number;
}

/** A strip's finite stand-in, over which lines are sampled. */
type Span = [number, number];

function straighten(line: Line, [from, to]: Span): Straight {
  const level = elevationAt(line, from);
  return { level, slope: (elevationAt(line, to, "left") - level) / (to - from) };
}

/** The top of each layer that is present in the strip, from the ground down. */
function visibleTops(model: Model, span: Span, ground: Straight): [number, Straight][] {
  const middle = ({ level, slope }: Straight): number => level + (slope * (span[1] - span[0])) / 2;
  const tops: [number, Straight][] = [];
  let covered = -Infinity;
  for (let layer = model.layers.length - 1; covered < middle(ground); layer--) {
    const line = layer > 0 ? model.layers[layer].top : undefined;
    const own = line ? straighten(line, span) : ground;
    const top = middle(own) < middle(ground) ? own : ground;
    if (middle(top) <= covered) continue;
    tops.push([layer, top]);
    covered = middle(top);
  }
  return tops.reverse();
}

function waterLine(model: Model, layer: number): Line | undefined {
  const own = model.layers[layer].piezometricLine;
  const line = own?.length ? own : model.piezometricLine;
  return line?.length ? line : undefined;
}

function cellsOf(model: Model, span: Span, ground: Straight, waterUnitWeight: number): Cell[] {
  let above: Cell | undefined;
  return visibleTops(model, span, ground).map(([layer, top]) => {
    const { unitWeight, cohesion, cohesionGradient = 0, frictionAngle, ru } = model.layers[layer];
    const cell: Cell = {
      layer,
      top: top.level,
      topSlope: top.slope,
      unitWeight,
      overburden: above ? above.overburden + above.unitWeight * (above.top - top.level) : 0,
      overburdenSlope: above
        ? above.overburdenSlope + above.unitWeight * (above.topSlope - top.slope)
        : 0,
      porePressure: 0,
      porePressureSlope: 0,
      porePressureGradient: 0,
      cohesion,
      cohesionGradient,
      friction: Math.tan((frictionAngle * Math.PI) / 180),
    };
    const water = waterLine(model, layer);
    if (ru !== undefined) {
      cell.porePressure = ru * cell.overburden;
      cell.porePressureSlope = ru * cell.overburdenSlope;
      cell.porePressureGradient = ru * unitWeight;
    } else if (water) {
      const head = straighten(water, span);
      cell.porePressure = waterUnitWeight * (head.level - top.level);
      cell.porePressureSlope = waterUnitWeight * (head.slope - top.slope);
      cell.porePressureGradient = waterUnitWeight;
    }
    return (above = cell);
  });
}

function stripEdges(model: Model, { reaches }: Flood, tolerance: number): number[] {
  const boundaries = [model.ground];
  const edges = reaches.flat().filter(Number.isFinite);
  for (const { from, to } of model.loads ?? []) edges.push(from, to);
  model.layers.forEach(({ top }, layer) => {
    if (top && layer > 0) boundaries.push(top);
    for (const [x] of waterLine(model, layer) ?? []) edges.push(x);
  });
  const all = boundaries.length > 1 ? breakpoints(boundaries) : model.ground.map(([x]) => x);
  const sorted = Float64Array.from(all.concat(edges)).sort();
  const distinct = [-Infinity];
  for (const x of sorted) if (x > distinct[distinct.length - 1] + tolerance) distinct.push(x);
  if (distinct.length > LIMITS.strips) {
    throw new ModelError("layers", `their tops bend or cross more than ${LIMITS.strips} times`);
  }
  return [...distinct, Infinity];
}

/** Divides the whole plane into strips, from left to right. The first and last are endless. */
export function buildStrips(
  model: Model,
  flood: Flood,
  waterUnitWeight: number,
  tolerance: number,
): Strip[] {
  const edges = stripEdges(model, flood, tolerance);
  return edges.slice(1).map((right, i) => {
    const left = edges[i];
    // Sampling starts past the edge, which stands for any corner within the tolerance of it.
    const origin = left === -Infinity ? right - 1 : left + tolerance;
    const span: Span = [origin, Number.isFinite(right - left) ? right : origin + 1];
    const middle = (span[0] + span[1]) / 2;
    const ground = straighten(model.ground, span);
    const flooded = flood.reaches.some(([from, to]) => from < middle && middle < to);
    let surcharge = 0;
    for (const { from, to, pressure } of model.loads ?? []) {
      if (from < middle && middle < to) surcharge += pressure;
    }
    return {
      left,
      right,
      origin,
      ground: ground.level,
      groundSlope: ground.slope,
      surcharge,
      riverLevel: flooded ? (model.riverLevel ?? -Infinity) : -Infinity,
      cells: cellsOf(model, span, ground, waterUnitWeight),
    };
  });
}

export function groundAt(strip: Strip, x: number): number {
  return strip.ground + strip.groundSlope * (x - strip.origin);
}

/** The index of the strip that holds x; on an edge, the strip to its right. */
export function stripIndexAt(strips: Strip[], x: number): number {
  let low = 0;
  let high = strips.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (strips[middle].right > x) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The soil at a point: the last whose top is at or above it. */
export function cellAt({ cells, origin }: Strip, x: number, y: number): Cell {
  let i = cells.length - 1;
  while (i > 0 && cells[i].top + cells[i].topSlope * (x - origin) < y) i--;
  return cells[i];
}

export function depthInCell(strip: Strip, cell: Cell, x: number, y: number): number {
  return cell.top + cell.topSlope * (x - strip.origin) - y;
}

export function overburdenAt(cell: Cell, offset: number, depth: number): number {
  return cell.overburden + cell.overburdenSlope * offset + cell.unitWeight * depth;
}

export function porePressureAt(cell: Cell, offset: number, depth: number): number {
  const pressure =
    cell.porePressure + cell.porePressureSlope * offset + cell.porePressureGradient * depth;
  return pressure > 0 ? pressure : 0;
}

export function cohesionAt(cell: Cell, depth: number): number {
  const cohesion = cell.cohesion + cell.cohesionGradient * depth;
  return cohesion > 0 ? cohesion : 0;
}

/** Calls `visit` with each soil in the column above a point, and its top and bottom there. */
export function forEachSoilAbove(
  { cells, origin }: Strip,
  x: number,
  y: number,
  visit: (cell: Cell, top: number, bottom: number) => void,
): void {
  let bottom = y;
  for (let i = cells.length - 1; i >= 0; i--) {
    const top = cells[i].top + cells[i].topSlope * (x - origin);
    if (top <= bottom) continue;
    visit(cells[i], top, bottom);
    bottom = top;
  }
}
