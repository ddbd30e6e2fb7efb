import { clipLine, elevationAt } from "../model/line";
import type { Circle, Line, Point } from "../model/model";

/** A part of a slip surface: straight, or an arc of its circle. */
export interface Stretch {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
  arc: Circle | undefined;
}

/** The surface beneath one sliding mass, from left to right. */
export interface Slip {
  stretches: Stretch[];
  /** The circle that it lies on, wholly or in part. */
  circle: Circle | undefined;
}

/** A stretch of x, from left to right. */
export type Extent = [number, number];

export function straightSlip(line: Line): Slip {
  const stretches: Stretch[] = [];
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    if (to[0] <= from[0]) continue;
    stretches.push({ x0: from[0], y0: from[1], x1: to[0], y1: to[1], arc: undefined });
  }
  return { stretches, circle: undefined };
}

/** The elevation of a circle's lower half. */
function arcElevation({ x: centre, y, radius }: Circle, x: number): number {
  return y - Math.sqrt(Math.max(0, (radius + centre - x) * (radius - centre + x)));
}

export function stretchElevation({ x0, y0, x1, y1, arc }: Stretch, x: number): number {
  if (x <= x0) return y0;
  if (x >= x1) return y1;
  return arc ? arcElevation(arc, x) : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

export function stretchLength({ x0, y0, x1, y1, arc }: Stretch): number {
  const chord = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
  return arc ? 2 * arc.radius * Math.asin(Math.min(1, chord / (2 * arc.radius))) : chord;
}

/**
 * The x at which a stretch, produced both ways, passes through a straight line: going down for
 * `sense` -1 and up for 1. NaN if it never does.
 */
export function crossing(
  stretch: Stretch,
  x: number,
  y: number,
  slope: number,
  sense: 1 | -1,
): number {
  const { x0, y0, x1, y1, arc } = stretch;
  if (!arc) {
    const closing = (y1 - y0) / (x1 - x0) - slope;
    return closing * sense > 0 ? x0 + (y + slope * (x0 - x) - y0) / closing : NaN;
  }
  const height = y + slope * (arc.x - x) - arc.y;
  const secant2 = 1 + slope * slope;
  const discriminant = arc.radius * arc.radius * secant2 - height * height;
  if (discriminant <= 0) return NaN;
  const offset = (sense * Math.sqrt(discriminant) - height * slope) / secant2;
  return height + slope * offset <= 0 ? arc.x + offset : NaN;
}

/** Whether a point is below a line on both sides of any vertical face there. */
function buried(line: Line, x: number, y: number, tolerance: number): boolean {
  return Math.min(elevationAt(line, x, "left"), elevationAt(line, x)) - y > tolerance;
}

/** A stretch is convex, so it lies below a straight line in one span at most. */
function spanBelow(
  stretch: Stretch,
  [x, y]: Point,
  slope: number,
  left: number,
  right: number,
  tolerance: number,
): Extent | undefined {
  const depth = (at: number): number => y + slope * (at - x) - stretchElevation(stretch, at);
  const from = depth(left) >= -tolerance ? left : crossing(stretch, x, y, slope, -1);
  const to = depth(right) >= -tolerance ? right : crossing(stretch, x, y, slope, 1);
  if (!(left <= from && from < to && to <= right)) return undefined;
  const deepest = Math.max(depth(from), depth((from + to) / 2), depth(to));
  return deepest > tolerance ? [from, to] : undefined;
}

/** Calls `visit` with each span in which a stretch lies below one segment of a line. */
function forEachSpanBelow(
  stretch: Stretch,
  line: Line,
  tolerance: number,
  visit: (span: Extent) => void,
): void {
  for (let i = 0; i <= line.length; i++) {
    const from = line[Math.max(0, i - 1)];
    const to = line[Math.min(i, line.length - 1)];
    const left = i === 0 ? stretch.x0 : Math.max(stretch.x0, from[0]);
    const right = i === line.length ? stretch.x1 : Math.min(stretch.x1, to[0]);
    if (left >= right) continue;
    const slope = from === to ? 0 : (to[1] - from[1]) / (to[0] - from[0]);
    const span = spanBelow(stretch, from, slope, left, right, tolerance);
    if (span) visit(span);
  }
}

/**
 * The spans in which a surface lies more than `tolerance` below a line. Two spans are apart even
 * where the surface only touches a corner of the line between them, as a toe circle does.
 */
export function spansBelow(stretches: Stretch[], line: Line, tolerance: number): Extent[] {
  const spans: Extent[] = [];
  for (const stretch of stretches) {
    forEachSpanBelow(stretch, line, tolerance, ([from, to]) => {
      const last = spans.at(-1);
      const touches = last !== undefined && from - last[1] <= tolerance;
      if (touches && buried(line, from, stretchElevation(stretch, from), tolerance)) last[1] = to;
      else spans.push([from, to]);
    });
  }
  return spans;
}

export function clipStretch(stretch: Stretch, from: number, to: number): Stretch {
  const [x0, x1] = [Math.max(from, stretch.x0), Math.min(to, stretch.x1)];
  const [y0, y1] = [stretchElevation(stretch, x0), stretchElevation(stretch, x1)];
  return { x0, y0, x1, y1, arc: stretch.arc };
}

export function clipSlip({ stretches, circle }: Slip, from: number, to: number): Slip {
  const within = stretches.filter(({ x0, x1 }) => x1 > from && x0 < to);
  return { stretches: within.map((stretch) => clipStretch(stretch, from, to)), circle };
}

/** The arc of a surface, lifted on to a line wherever it would pass below it. */
export function followLine(arc: Stretch, line: Line, tolerance: number): Slip {
  const stretches: Stretch[] = [];
  let x = arc.x0;
  for (const [from, to] of spansBelow([arc], line, tolerance)) {
    if (from > x) stretches.push(clipStretch(arc, x, from));
    stretches.push(...straightSlip(clipLine(line, from, to)).stretches);
    x = to;
  }
  if (x < arc.x1) stretches.push(clipStretch(arc, x, arc.x1));
  return { stretches, circle: arc.arc };
}

/** Whether the stretches do not all meet, so that the surface has a vertical step. */
export function isStepped({ stretches }: Slip, tolerance: number): boolean {
  return stretches.some(({ y0 }, i) => i > 0 && Math.abs(y0 - stretches[i - 1].y1) > tolerance);
}
