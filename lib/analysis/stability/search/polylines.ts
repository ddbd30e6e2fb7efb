import { elevationAt } from "../model/line";
import type { Line, Point } from "../model/model";
import { followLine, stretchElevation, straightSlip, type Slip } from "../surfaces/slip";
import { clamp } from "./descent";
import type { SearchSpace } from "./space";

/** A passive wedge rises at 45° - φ/2, so no toe is steeper than 45°. */
const STEEPEST_RISE = 1.0001;
/** A scarp steeper than this is a tension crack. */
const STEEPEST_FALL = Math.tan((87 * Math.PI) / 180);

/** The line that a string stretched beneath the points would take. */
function lowerHull(points: Line): Line {
  const hull: Line = [];
  for (const point of points) {
    while (hull.length > 1) {
      const [from, over] = [hull[hull.length - 2], hull[hull.length - 1]];
      const turn =
        (over[0] - from[0]) * (point[1] - from[1]) - (over[1] - from[1]) * (point[0] - from[0]);
      if (turn > 0) break;
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

function canMove({ stretches }: Slip): boolean {
  return stretches.every(({ x0, y0, x1, y1 }) => {
    const slope = (y1 - y0) / (x1 - x0);
    return slope <= STEEPEST_RISE && -slope <= STEEPEST_FALL;
  });
}

/**
 * The trial surface at `[entry, exit, x, height, x, height, ...]`, which is first moved into
 * bounds. Heights are above the floor. The surface is concave upwards, as a mass that slides must
 * be, except where it rides over the floor: that is how it follows a seam.
 */
export function polylineAt(space: SearchSpace, floor: Line, at: number[]): Slip | undefined {
  const { ground, section } = space;
  at[0] = clamp(at[0], space.entry);
  at[1] = clamp(at[1], space.exit);
  const [entry, exit] = [space.entryAt(at[0]), ground.pointAt(at[1])];
  const margin = 1e4 * section.tolerance;
  if (exit[0] - entry[0] < margin) return undefined;

  const corners: Line = [];
  let lowest = 3;
  for (let i = 3; i < at.length; i += 2) if (at[i] < at[lowest]) lowest = i;
  if (space.tangent) at[lowest] = 0;
  for (let i = 2; i < at.length; i += 2) {
    at[i + 1] = Math.max(0, at[i + 1]);
    const x = at[i];
    if (x > entry[0] + margin && x < exit[0] - margin) {
      corners.push([x, elevationAt(floor, x) + at[i + 1]]);
    } else if (space.tangent && i + 1 === lowest) return undefined;
  }
  corners.sort((a, b) => a[0] - b[0]);
  const hull = straightSlip(lowerHull([entry, ...corners, exit]));
  const stretches = hull.stretches.flatMap(
    (s) => followLine(s, floor, section.tolerance).stretches,
  );
  const slip = { stretches, circle: undefined };
  return canMove(slip) && space.admits(slip) ? slip : undefined;
}

/** The coordinates of a trial surface through these corners. */
export function throughCorners(floor: Line, entry: number, exit: number, corners: Line): number[] {
  return [entry, exit, ...corners.flatMap(([x, y]) => [x, y - elevationAt(floor, x)])];
}

/** Points at equal steps of x along a surface, without its ends. */
export function pointsAlong({ stretches }: Slip, count: number): Line {
  const [from, to] = [stretches[0].x0, stretches[stretches.length - 1].x1];
  return Array.from({ length: count }, (_, i): Point => {
    const x = from + ((to - from) * (i + 1)) / (count + 1);
    return [x, stretchElevation(stretches.find(({ x1 }) => x1 >= x) ?? stretches[0], x)];
  });
}

export function cornersOf({ stretches }: Slip): Line {
  return [[stretches[0].x0, stretches[0].y0], ...stretches.map(({ x1, y1 }): Point => [x1, y1])];
}

/** The same surface with `count` corners to move: its sharpest, and more on its longest sides. */
export function withCorners(slip: Slip, count: number): Line {
  const points = lowerHull(cornersOf(slip));
  const area = (i: number): number =>
    (points[i][0] - points[i - 1][0]) * (points[i + 1][1] - points[i - 1][1]) -
    (points[i][1] - points[i - 1][1]) * (points[i + 1][0] - points[i - 1][0]);
  const length = (i: number): number =>
    Math.hypot(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]);
  while (points.length - 2 > count) {
    let flattest = 1;
    for (let i = 2; i < points.length - 1; i++) if (area(i) < area(flattest)) flattest = i;
    points.splice(flattest, 1);
  }
  while (points.length - 2 < count) {
    let i = 1;
    for (let j = 2; j < points.length; j++) if (length(j) > 1.000001 * length(i)) i = j;
    const [from, to] = [points[i - 1], points[i]];
    points.splice(i, 0, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
  }
  return points.slice(1, -1);
}
