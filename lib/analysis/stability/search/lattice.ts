/**
 * The lowest circle that a method can solve lies on the edge of those that it cannot. That edge runs
 * across the coordinates, so a descent along them stalls on it. A shrinking lattice does not.
 */
import type { Method } from "../model/model";
import { circleAt } from "./arcs";
import { byFactor } from "./descent";
import type { Seed } from "./scan";
import type { SearchSpace } from "./space";

/** Every mix of the offsets along entry, exit and depth. */
function lattice(offsets: number[]): number[][] {
  const mixes = offsets.flatMap((a) => offsets.flatMap((b) => offsets.map((c) => [a, b, c])));
  return mixes.filter((mix) => mix.some((offset) => offset !== 0));
}

const WIDE = lattice([-1, -0.5, 0, 0.5, 1]);
const CLOSE = lattice([-1, -0.4, 0.4, 1]);

/** The best of a seed and the circles about it, to a `share` of its width. */
function bestAbout(
  space: SearchSpace,
  method: Method,
  seed: Seed,
  offsets: number[][],
  share: number,
): Seed {
  const [entry, exit, depth] = seed.at;
  const step = share * (exit - entry);
  const trials = offsets.map(([back, on, down]): Seed => {
    const at = [entry + back * step, exit + on * step, depth + 2 * down * share];
    const factor = space.score(circleAt(space, seed.floor, at), method, space.slices);
    return { at, factor, floor: seed.floor, reach: [step / 2, step / 2] };
  });
  return [seed, ...trials].sort(byFactor)[0];
}

/** The lowest circle that a method can solve near one that it cannot. */
export function lowestSolvable(space: SearchSpace, method: Method, unsolved: Seed): Seed {
  let best = bestAbout(space, method, { ...unsolved, factor: Infinity }, WIDE, 0.5);
  for (let share = 0.28; share > 0.01 && best.factor < Infinity; share *= 0.55) {
    best = bestAbout(space, method, best, CLOSE, share);
  }
  return best;
}
