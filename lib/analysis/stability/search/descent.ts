/** A point in a search's own coordinates, and its factor of safety. */
export interface SearchPoint {
  at: number[];
  factor: number;
}

export interface Descent {
  /** Gives Infinity where there is no answer. It may move its argument into bounds. */
  objective: (at: number[]) => number;
  /** The first step along each coordinate. */
  steps: number[];
  /** How many times the steps are halved before the descent ends. */
  halvings: number;
}

/** Gains smaller than this are rounding, or the jitter of a changing number of slices. */
const GAIN = 1 - 1e-7;

/** The most moves at one size of step, which bounds the time taken in a long flat valley. */
const MOVES = 30;

/** Tries a step each way along each coordinate in turn, the way that last gained first. */
function explore(objective: Descent["objective"], from: SearchPoint, steps: number[]): SearchPoint {
  let best = from;
  for (let axis = 0; axis < steps.length; axis++) {
    for (let side = 0; side < 2 && steps[axis] !== 0; side++) {
      const at = best.at.slice();
      at[axis] += steps[axis];
      const factor = objective(at);
      if (factor < best.factor * GAIN) {
        best = { at, factor };
        break;
      }
      steps[axis] = -steps[axis];
    }
  }
  return best;
}

/**
 * Hooke and Jeeves's pattern search (1961). It needs no derivatives, so corners in the ground and
 * surfaces with no answer do not upset it, and it lengthens its stride along a valley.
 * The studies' pattern-search.ts takes other steps, so neither can stand in for the other without
 * changing its results.
 */
export function descend(start: number[], { objective, steps, halvings }: Descent): SearchPoint {
  const at = start.slice();
  let best: SearchPoint = { at, factor: objective(at) };
  let sizes = steps.slice();
  for (let level = 0; level <= halvings; level++) {
    let previous = best;
    for (let move = 0; move < MOVES; move++) {
      const striding = previous !== best;
      let from = best;
      if (striding) {
        const ahead = best.at.map((value, axis) => 2 * value - previous.at[axis]);
        from = { at: ahead, factor: objective(ahead) };
      }
      const next = explore(objective, from, sizes);
      previous = best;
      if (next.factor < best.factor * GAIN) best = next;
      else if (!striding) break;
    }
    sizes = sizes.map((size) => size / 2);
  }
  return best;
}

/**
 * Nelder and Mead's simplex search (1965) over two coordinates. It is slower than `descend`, but
 * it turns to follow a crease that runs across them, on which that stalls.
 */
export function followCrease(
  start: SearchPoint,
  objective: Descent["objective"],
  step: number,
): SearchPoint {
  const trial = (x: number, y: number): SearchPoint => {
    const at = [x, y, ...start.at.slice(2)];
    return { at, factor: objective(at) };
  };
  const [x, y] = start.at;
  let corners = [start, trial(x + step, y), trial(x, y - step)];
  for (let move = 0; move < MOVES; move++) {
    const [best, next, worst] = corners.sort(byFactor);
    const [midX, midY] = [0, 1].map((axis) => (best.at[axis] + next.at[axis]) / 2);
    const beyond = (share: number): SearchPoint =>
      trial(midX + share * (midX - worst.at[0]), midY + share * (midY - worst.at[1]));
    let moved = beyond(1);
    if (moved.factor < best.factor) [moved] = [moved, beyond(2)].sort(byFactor);
    else if (moved.factor >= next.factor) moved = beyond(-0.5);
    const halfway = ({ at }: SearchPoint): SearchPoint =>
      trial((at[0] + best.at[0]) / 2, (at[1] + best.at[1]) / 2);
    corners =
      moved.factor < worst.factor ? [best, next, moved] : [best, halfway(next), halfway(worst)];
  }
  return corners.sort(byFactor)[0];
}

export const byFactor = (a: { factor: number }, b: { factor: number }): number =>
  a.factor - b.factor || 0;

export const clamp = (value: number, range: readonly [number, number]): number =>
  Math.min(range[1], Math.max(range[0], value));
