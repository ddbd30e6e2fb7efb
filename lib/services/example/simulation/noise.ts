/** Chance that depends only on a name and a whole number, never on what was drawn before. */

/** Between `low` and `high`. The name is hashed by FNV-1a and mixed by MurmurHash3's finaliser. */
export function uniform(name: string, index: number, low: number, high: number): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  hash ^= Math.imul(index, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return low + ((high - low) * ((hash ^ (hash >>> 16)) >>> 0)) / 2 ** 32;
}

/** Bell-shaped with the given standard deviation, and never more than three times that. */
export function scatter(name: string, index: number, deviation: number): number {
  const draw = (part: number): number => uniform(name, 3 * index + part, -deviation, deviation);
  return draw(0) + draw(1) + draw(2);
}

/** Wanders smoothly between -1 and 1, turning at each whole number. */
export function wander(name: string, position: number): number {
  const index = Math.floor(position);
  const [here, next] = [uniform(name, index, -1, 1), uniform(name, index + 1, -1, 1)];
  return here + (next - here) * ramp(position, index, 1);
}

/** Eases from 0 at `start` to 1 after `length`. */
export function ramp(position: number, start: number, length: number): number {
  const share = Math.min(1, Math.max(0, (position - start) / length));
  return share * share * (3 - 2 * share);
}
