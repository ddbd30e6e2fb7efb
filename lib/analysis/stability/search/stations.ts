import { elevationAt, raiseLine } from "../model/line";
import type { Line } from "../model/model";
import { spansBelow, straightSlip, type Extent } from "../surfaces/slip";
import type { SearchSpace } from "./space";

/** The most corners of the ground, and the most other landmarks, that a scan takes in. */
const LANDMARKS = 20;

/** The indices of the corners that matter most to a line's shape (Douglas and Peucker 1973). */
function mainCorners(points: Line, tolerance: number): number[] {
  const kept = [0, points.length - 1];
  while (kept.length < LANDMARKS) {
    let [worst, offset] = [-1, tolerance];
    for (let k = 1; k < kept.length; k++) {
      const [[x0, y0], [x1, y1]] = [points[kept[k - 1]], points[kept[k]]];
      const length = Math.hypot(x1 - x0, y1 - y0);
      for (let i = kept[k - 1] + 1; i < kept[k]; i++) {
        const off = Math.abs((points[i][0] - x0) * (y1 - y0) - (points[i][1] - y0) * (x1 - x0));
        if (off / length > offset + tolerance) [worst, offset] = [i, off / length];
      }
    }
    if (worst < 0) break;
    kept.push(worst);
    kept.sort((a, b) => a - b);
  }
  return kept;
}

/** Distances along the ground to where each floor comes out of it. */
function outcrops({ ground, floors, section }: SearchSpace): number[] {
  const { stretches } = straightSlip(ground.points);
  const found: number[] = [];
  for (const floor of floors) {
    // A little above the floor, so that a surface which ends there may rest on it.
    const lifted = raiseLine(floor, 100 * section.tolerance);
    for (const span of spansBelow(stretches, lifted, 0)) {
      found.push(...span.map((x) => ground.distanceTo(x)));
    }
    ground.points.forEach(([x, y], i) => {
      if (i === 0 || x !== ground.points[i - 1][0]) return;
      const rise = y - ground.points[i - 1][1];
      const share = (y - elevationAt(lifted, x)) / rise;
      if (share > 0 && share < 1) found.push(ground.distances[i] - share * Math.abs(rise));
    });
  }
  return found;
}

/** Distances along the ground to where a layer crops out, or a load or the river ends. */
function otherLandmarks(space: SearchSpace): number[] {
  const { strips } = space.section;
  const found = outcrops(space);
  for (let i = 1; i < strips.length; i++) {
    const [before, after] = [strips[i - 1], strips[i]];
    if (before.surcharge === after.surcharge && before.riverLevel === after.riverLevel) continue;
    found.push(space.ground.distanceTo(after.left));
  }
  const every = Math.ceil(found.length / LANDMARKS);
  return found.filter((_, i) => i % every === 0);
}

/** Distances between two landmarks, closest together near each, where slides begin and end. */
function fill(
  from: number,
  to: number,
  firstGap: number,
  lastGap: number,
  widest: number,
): number[] {
  const filled: number[] = [];
  let [left, right, leftGap, rightGap] = [from, to, firstGap, lastGap];
  while (right - left > 2.01 * Math.min(leftGap, rightGap)) {
    if (leftGap <= rightGap * 1.000001) {
      filled.push((left += leftGap));
      leftGap = Math.min(widest, 2 * leftGap);
    } else {
      filled.push((right -= rightGap));
      rightGap = Math.min(widest, 2 * rightGap);
    }
  }
  if (right - left > 1.01 * Math.min(leftGap, rightGap)) filled.push((left + right) / 2);
  return filled;
}

export interface Stations {
  entries: number[];
  exits: number[];
}

function within(stations: number[], [from, to]: Extent, tolerance: number): number[] {
  const inside = stations.filter((distance) => distance > from && distance < to);
  const spread = inside.length < 4 ? [0.25, 0.5, 0.75].map((t) => from + t * (to - from)) : [];
  const sorted = [from, ...inside, ...spread, to].sort((a, b) => a - b);
  return sorted.filter((distance, i) => i === 0 || distance - sorted[i - 1] > tolerance);
}

/** Where a scan tries the ends of its surfaces: at every landmark, and more thinly between. */
export function stationsOf(space: SearchSpace): Stations {
  const { ground, height, section } = space;
  const slack = 1e3 * section.tolerance;
  const corners = mainCorners(ground.points, 1e-3 * height).map((i) => ground.distances[i]);
  const landmarks = within([...corners, ...otherLandmarks(space)], [0, ground.length], slack);
  const widest = ground.length / 6;
  // A short stretch, such as a low steep bank, draws stations close on both its sides.
  const gaps = landmarks.map((distance, i) => {
    if (i === 0 || i === landmarks.length - 1) return widest;
    const shorter = Math.min(distance - landmarks[i - 1], landmarks[i + 1] - distance);
    const crowded = landmarks.length > 10;
    return Math.min(widest, Math.max(crowded ? 0.5 * height : 0.05 * height, 0.4 * shorter));
  });
  const stations = landmarks.flatMap((distance, i) =>
    i === 0
      ? [distance]
      : [...fill(landmarks[i - 1], distance, gaps[i - 1], gaps[i], widest), distance],
  );
  return {
    entries: within(stations, space.entry, slack),
    exits: within(stations, space.exit, slack),
  };
}

/** The ends of slides confined to the stretch of ground that falls to point i, or to a soil in it. */
function endsOnFace({ ground, section }: SearchSpace, i: number, edges: number[]): Extent[] {
  const { points, distances } = ground;
  const fall = points[i - 1][1] - points[i][1];
  if (fall <= 0) return [];
  const [top, foot] = [distances[i - 1], distances[i]];
  const stops = [top, ...edges.filter((edge) => edge > top && edge < foot), foot];
  const steep = fall > 2 * (points[i][0] - points[i - 1][0]);
  const ends: Extent[] = [[top - 0.5 * fall, foot]];
  for (let k = 1; k < stops.length; k++) {
    const [from, to] = [stops[k - 1], stops[k]];
    ends.push([from, to]);
    // A soil that crops out thinly has room for a slide only in part of its width.
    if (stops.length > 2) ends.push([from, (from + to) / 2], [(from + to) / 2, to]);
    if (steep) ends.push([top - 0.02 * (to - top), to], [top - 0.3 * (to - top), to]);
  }
  const crack = section.crack?.depth ?? Infinity;
  if (fall <= crack) return ends;
  // The smallest slides that a crack allows come out of the face just below its foot.
  const level = top + (crack / fall) * (foot - top);
  ends.push([top - 0.55 * crack, level + 0.3 * crack], [top - 0.1 * crack, level + crack]);
  return ends;
}

/** The ends of slides too small for the stations to catch: on one face, or at the edge of a load. */
export function localEnds(space: SearchSpace): Extent[] {
  const { ground, section } = space;
  const edges = outcrops(space).sort((a, b) => a - b);
  const ends = ground.points.flatMap((_, i) => (i > 0 ? endsOnFace(space, i, edges) : []));
  for (const { from, to } of section.model.loads ?? []) {
    const edge = ground.distanceTo(to);
    for (const share of [1, 0.2, 0.04]) {
      ends.push([edge - share * (to - from), edge + share * (to - from)]);
    }
    // In sand the smallest slide is the worst, and most of it lies beyond the load.
    const depth = space.minimumDepth;
    ends.push([edge - 0.7 * depth, edge + 3.5 * depth], [edge - 1.5 * depth, edge + 6 * depth]);
  }
  return ends;
}
