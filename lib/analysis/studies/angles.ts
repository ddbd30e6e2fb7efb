/** Models give angles in degrees. */

export const radians = (angle: number): number => (angle * Math.PI) / 180;
export const tan = (angle: number): number => Math.tan(radians(angle));
export const atan = (slope: number): number => (Math.atan(slope) * 180) / Math.PI;

/** The mobilised friction angle: tan φm = tan φ / F (Tezulas 1982, eq. 2.13). */
export const mobilised = (angle: number, factor: number): number => atan(tan(angle) / factor);
