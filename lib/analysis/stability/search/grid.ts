import type { Circle, Line, Method } from "../model/model";
import type { TrialGrid } from "../result/result";
import { orient } from "../section/section";
import { beyondCrack } from "../slices/slicer";
import { circleMasses } from "../surfaces/given";
import { clipSlip, type Extent } from "../surfaces/slip";
import { byFactor, clamp, descend } from "./descent";
import type { SearchSpace } from "./space";

/** Centres on each side of the critical one. */
const HALF_WIDTH = 10;
const RADII = 12;

function distanceTo(line: Line, x: number, y: number): number {
  let nearest = Infinity;
  for (let i = 1; i < line.length; i++) {
    const [dx, dy] = [line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]];
    const [px, py] = [x - line[i - 1][0], y - line[i - 1][1]];
    const share = clamp((px * dx + py * dy) / (dx * dx + dy * dy) || 0, [0, 1]);
    nearest = Math.min(nearest, Math.hypot(px - share * dx, py - share * dy));
  }
  return nearest;
}

/** The lowest factor among the masses that a circle cuts within the search's limits. */
function scoreCircle(space: SearchSpace, method: Method, circle: Circle): number {
  const { section, ground, limits } = space;
  const inRange = (x: number, [from, to]: Extent): boolean =>
    x >= ground.pointAt(from)[0] - section.tolerance &&
    x <= ground.pointAt(to)[0] + section.tolerance;
  const { whole, masses } = circleMasses(section, {
    circle: { ...circle, x: orient(section, circle.x) },
    composite: limits.composite,
  });
  const factors = masses.map(([from, to]) => {
    const slip = beyondCrack(section, clipSlip(whole, from, to));
    if (!slip) return Infinity;
    const entry = slip.stretches[0].x0;
    const allowed =
      entry > circle.x - circle.radius &&
      to < circle.x + circle.radius &&
      inRange(entry, space.entry) &&
      inRange(to, space.exit) &&
      space.admits(slip);
    return allowed ? space.score(slip, method, space.slices) : Infinity;
  });
  return Math.min(...factors);
}

function lowestAbout(
  space: SearchSpace,
  method: Method,
  x: number,
  y: number,
  likely: number,
): number {
  const touching = space.floors.map((floor) => distanceTo(floor, x, y));
  const least = space.tangent ? touching[0] : distanceTo(space.ground.points, x, y);
  const most = space.limits.composite && !space.tangent ? 2 * touching[0] - least : touching[0];
  const objective = (at: number[]): number => {
    at[0] = clamp(at[0], [least, most]);
    return scoreCircle(space, method, { x, y, radius: at[0] });
  };
  if (space.tangent) return objective([most]);
  const step = (most - least) / RADII;
  const even = Array.from({ length: RADII }, (_, i) => least + (i + 1) * step);
  const [best] = [...even, ...touching, likely]
    .map((radius) => ({ radius, factor: objective([radius]) }))
    .sort(byFactor);
  return descend([best.radius], { objective, steps: [step / 2], halvings: 3 }).factor;
}

/** The lowest factor of safety about each centre of a square around the critical circle's. */
export function trialGrid(space: SearchSpace, method: Method, critical: Circle): TrialGrid {
  const spacing = (0.5 * critical.radius) / HALF_WIDTH;
  const offsets = Array.from({ length: 2 * HALF_WIDTH + 1 }, (_, i) => (i - HALF_WIDTH) * spacing);
  const x = offsets.map((offset) => orient(space.section, critical.x) + offset);
  const y = offsets.map((offset) => critical.y + offset);
  const factors = y.map((centreY) =>
    x.map((centreX) => {
      const at = orient(space.section, centreX);
      const factor = lowestAbout(space, method, at, centreY, critical.radius);
      return factor < Infinity ? factor : null;
    }),
  );
  return { x, y, factors };
}
