import { elevationAt } from "../model/line";
import type { Line, Method } from "../model/model";
import { circleAt } from "./arcs";
import {
  distinct,
  scoredCircle,
  ROUGH_SLICES,
  type CircleSearch,
  type ScoredSlip,
} from "./circles";
import { byFactor, descend, type SearchPoint } from "./descent";
import { pointsAlong, polylineAt, throughCorners, withCorners } from "./polylines";
import { scan, type TryEnds } from "./scan";
import type { SearchSpace } from "./space";
import { stationsOf } from "./stations";

interface Candidate extends SearchPoint {
  floor: Line;
}

/** Each round gives the best of the round before more corners to move, in smaller steps. */
const ROUNDS = [
  { keep: 24, corners: 3, step: 0.08, halvings: 3, share: 0.3 },
  { keep: 6, corners: 6, step: 0.04, halvings: 4, share: 0.5 },
  { keep: 2, corners: 11, step: 0.02, halvings: 6, share: 1 },
  { keep: 1, corners: 16, step: 0.01, halvings: 6, share: 1 },
];

/** The run of the scarp and of the toe, for each unit of their height. */
const BLOCK_SHAPES = [
  [0.7, 1.6],
  [1.3, 2.8],
];

/** One family for each floor: blocks that drop to it, slide along it and rise again. */
function blocksBetween(space: SearchSpace, method: Method): TryEnds {
  return (entry, exit) => {
    const [[x0, y0], [x1, y1]] = [space.entryAt(entry), space.ground.pointAt(exit)];
    return space.floors.map((floor) => {
      const least = 0.01 * (x1 - x0);
      const blocks = BLOCK_SHAPES.map(([scarp, toe]) => {
        const heel = x0 + Math.max(least, scarp * (y0 - elevationAt(floor, x0)));
        const foot = x1 - Math.max(least, toe * (y1 - elevationAt(floor, x1, "left")));
        const at = [entry, exit, heel, 0, foot, 0];
        const slip = heel < foot ? polylineAt(space, floor, at) : undefined;
        return { at, floor, factor: space.score(slip, method, ROUGH_SLICES) };
      });
      return blocks.sort(byFactor)[0];
    });
  };
}

/** A polyline on a circle. It is shallower than its arc, so the arc may have to be deepened. */
function inscribed(
  space: SearchSpace,
  { floor, at: [entry, exit, depth] }: Candidate,
  corners: number,
): Candidate[] {
  const starts = [0, 0.05, 0.15, 0.4, 1].flatMap((deeper) => {
    const arc = circleAt(space, floor, [entry, exit, depth + deeper]);
    return arc ? [throughCorners(floor, entry, exit, pointsAlong(arc, corners))] : [];
  });
  const at = starts.find((start) => polylineAt(space, floor, start)) ?? starts.at(0);
  return at ? [{ floor, at, factor: NaN }] : [];
}

function startingSurfaces({ space, leads }: CircleSearch, method: Method): Candidate[] {
  const circles = distinct(leads, 8).flatMap((seed) => inscribed(space, seed, ROUNDS[0].corners));
  const blocks = scan(space, stationsOf(space), blocksBetween(space, method));
  return [...circles, ...distinct(blocks, ROUNDS[0].keep - circles.length)];
}

function improve(
  space: SearchSpace,
  method: Method,
  { floor, at }: Candidate,
  round: (typeof ROUNDS)[number],
): Candidate {
  const slip = polylineAt(space, floor, at);
  const slices = Math.max(ROUGH_SLICES, round.share * space.slices);
  const objective = (trial: number[]): number =>
    space.score(polylineAt(space, floor, trial), method, slices);
  const start = slip ? throughCorners(floor, at[0], at[1], withCorners(slip, round.corners)) : at;
  const along = round.step * (at[1] - at[0]);
  const steps = start.map((_, axis) => (axis > 2 && axis % 2 === 1 ? along / 3 : along));
  const found = descend(start, { objective, steps, halvings: round.halvings });
  const before = objective(at);
  return found.factor <= before ? { ...found, floor } : { at, floor, factor: before };
}

/** Candidates that have reached the same factor have, all but certainly, reached the same surface. */
function bestOf(candidates: Candidate[], keep: number): Candidate[] {
  const sorted = candidates.filter(({ factor }) => factor < Infinity).sort(byFactor);
  return sorted
    .filter(({ factor }, i) => i === 0 || factor > 1.0005 * sorted[i - 1].factor)
    .slice(0, keep);
}

/**
 * The critical surface of any shape: the best circles and sliding blocks, bent until none gains.
 * A circle is one such shape, so the answer is never above the critical circle's.
 */
export function searchNoncircular(circles: CircleSearch, method: Method): ScoredSlip | undefined {
  const { space } = circles;
  const scout = method === "janbu-generalized" ? "spencer" : method;
  const circle = circles.lowest(method);
  let candidates = startingSurfaces(circles, scout);
  ROUNDS.forEach((round, i) => {
    const by = i < ROUNDS.length - 1 ? scout : method;
    // In a steep face, a few corners may have no solution where the circle through them has one.
    if (i > 1 && circle && circle.factor < 1.01 * (candidates[0]?.factor ?? Infinity)) {
      candidates.push(...inscribed(space, circle, round.corners));
    }
    const improved = candidates.map((candidate) => improve(space, by, candidate, round));
    candidates = bestOf(improved, ROUNDS[i + 1]?.keep ?? 1);
  });
  const [best] = candidates;
  const slip = best && polylineAt(space, best.floor, best.at);
  if (!slip || (circle && circle.factor < best.factor)) return scoredCircle(space, circle);
  return { slip, factor: best.factor };
}
