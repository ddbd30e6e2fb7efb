/** The one root finder. It copes with a function that has no value in places, or that jumps. */

type Curve = (x: number) => number | null;

interface Sample {
  x: number;
  y: number;
}

export interface Root {
  x: number;
  /** False where the function jumps over zero, or has no value there. `x` is then on the positive side. */
  exact: boolean;
}

/** A value this near zero is a root. It is below what `formatFactor` would show. */
const TOLERANCE = 5e-6;
/** A search's own scatter leaves steps of up to this size, which are not jumps. */
const SCATTER = 5e-3;
/** The share of a bracket's first width at which narrowing it stops. */
const NARROWEST = 1e-4;
const EDGE_HALVINGS = 10;
const MOST_STEPS = 60;

const isRoot = ({ y }: Sample): boolean => Math.abs(y) <= TOLERANCE;
const straddle = (a: Sample, b: Sample): boolean => a.y * b.y <= 0 || isRoot(b);

/** Goes from a sample towards an x that has no value, until the sign changes or the values end. */
function towardsGap(f: Curve, from: Sample, gap: number): Sample {
  let last = from;
  let beyond = gap;
  for (let i = 0; i < EDGE_HALVINGS && !straddle(from, last); i++) {
    const x = (last.x + beyond) / 2;
    const y = f(x);
    if (y === null) beyond = x;
    else last = { x, y };
  }
  return last;
}

function positiveEnd(a: Sample, b: Sample): Root {
  const { x, y } = a.y > b.y ? a : b;
  return { x, exact: y <= SCATTER };
}

/** False position with the Illinois rule, which halves the pull of an end that does not move. */
function narrow(f: Curve, first: Sample, second: Sample): Root {
  const least = NARROWEST * Math.abs(second.x - first.x);
  let [kept, newest, pull] = [first, second, 1];
  for (let step = 0; step < MOST_STEPS; step++) {
    const root = [newest, kept].find(isRoot);
    if (root) return { x: root.x, exact: true };
    if (Math.abs(newest.x - kept.x) <= least) break;
    const share = newest.y / (newest.y - pull * kept.y);
    const x = newest.x + (kept.x - newest.x) * Math.min(0.999, Math.max(0.001, share));
    const y = f(x);
    if (y === null) {
      const near = towardsGap(f, kept, x);
      if (straddle(kept, near)) return narrow(f, kept, near);
      const far = towardsGap(f, newest, x);
      return straddle(newest, far) ? narrow(f, newest, far) : positiveEnd(near, far);
    }
    [kept, pull] = y * newest.y < 0 ? [newest, 1] : [kept, pull / 2];
    newest = { x, y };
  }
  return positiveEnd(kept, newest);
}

/** The samples at the stations, in order, with one more at each edge of a stretch without values. */
function* samplesAt(f: Curve, stations: readonly number[]): Generator<Sample> {
  let before: Sample | undefined;
  for (const [i, x] of stations.entries()) {
    const y = f(x);
    const sample = y === null ? undefined : { x, y };
    if (before && !sample) yield towardsGap(f, before, x);
    if (sample && !before && i > 0) yield towardsGap(f, sample, stations[i - 1]);
    if (sample) yield sample;
    before = sample;
  }
}

/** The first root that is met in going along the stations, which may run up or down. */
export function findRoot(f: Curve, stations: readonly number[]): Root | null {
  let before: Sample | undefined;
  for (const sample of samplesAt(f, stations)) {
    if (isRoot(sample)) return { x: sample.x, exact: true };
    if (before && straddle(before, sample)) return narrow(f, before, sample);
    before = sample;
  }
  return null;
}

/** Stations from one value to another, in steps that start at `step` and grow. */
export function widening(from: number, to: number, step: number): number[] {
  const stations = [from];
  for (let gone = step; gone > 0 && gone < Math.abs(to - from); gone = 1.7 * gone + step) {
    stations.push(from + Math.sign(to - from) * gone);
  }
  return from === to ? stations : [...stations, to];
}

/** Stations that cut a range into equal parts, with both of its ends. */
export function evenly(from: number, to: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, i) =>
    i === parts ? to : from + ((to - from) * i) / parts,
  );
}
