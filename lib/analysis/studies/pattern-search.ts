export interface Minimum {
  at: number[];
  value: number;
}

/** Infinity marks a point that is not allowed. */
type Objective = (at: number[]) => number;

function explore(objective: Objective, from: Minimum, step: number): Minimum {
  let best = from;
  for (const axis of from.at.keys()) {
    for (const move of [step, -step]) {
      const at = best.at.with(axis, best.at[axis] + move);
      const value = objective(at);
      if (!(value < best.value)) continue;
      best = { at, value };
      break;
    }
  }
  return best;
}

const MOST_MOVES = 60;

/** Hooke and Jeeves's pattern search, from the best of some starting points. */
export function minimise(
  objective: Objective,
  starts: readonly number[][],
  { step, halvings }: { step: number; halvings: number },
): Minimum {
  let best = starts
    .map((at) => ({ at, value: objective(at) }))
    .reduce((one, other) => (other.value < one.value ? other : one));
  for (let round = 0; round <= halvings; round++) {
    const size = step / 2 ** round;
    let next = explore(objective, best, size);
    for (let moves = 0; next.value < best.value && moves < MOST_MOVES; moves++) {
      const behind = best.at;
      best = next;
      const at = best.at.map((value, axis) => 2 * value - behind[axis]);
      next = explore(objective, { at, value: objective(at) }, size);
      if (!(next.value < best.value)) next = explore(objective, best, size);
    }
  }
  return best;
}
