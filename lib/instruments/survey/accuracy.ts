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
