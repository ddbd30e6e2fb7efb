const STANDARD_INTERVAL = 0.5;
const RANDOM_ERROR = 0.18e-3;
const SYSTEMATIC_ERROR = 0.13e-3;

/** The accuracies of movement that leave no doubt: noise takes a few of many intervals past one. */
export const CLEAR_OF_NOISE = 3;

/**
 * Field accuracy of a displacement measured across a length of casing: over n standard intervals,
 * random error grows with the root of n and systematic error with n.
 */
export function probeAccuracy(length: number): number {
  const intervals = Math.max(1, length / STANDARD_INTERVAL);
  return RANDOM_ERROR * Math.sqrt(intervals) + SYSTEMATIC_ERROR * intervals;
}

/** A survey that scatters more than this is faulty, and must not raise the limit any further. */
const MOST_SCATTER = 0.5e-3;

/**
 * The most that error can put between two surveys across a length of casing, wherever one looks.
 * Each survey may be out by the systematic error, in opposite ways. `scatter` is the standard
 * deviation seen in one interval, for a probe that is noisier than its maker says.
 */
export function noiseLimit(length: number, scatter = 0): number {
  const intervals = Math.max(1, length / STANDARD_INTERVAL);
  const random = Math.max(4 * RANDOM_ERROR, 6 * Math.min(scatter, MOST_SCATTER));
  return random * Math.sqrt(intervals) + 2 * SYSTEMATIC_ERROR * intervals;
}
