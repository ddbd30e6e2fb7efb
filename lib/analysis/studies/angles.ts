/** Models give angles in degrees. */

export const radians = (angle: number): number => (angle * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;
export const tan = (angle: number): number => Math.tan(radians(angle));
export const atan = (slope: number): number => degrees(Math.atan(slope));

/** The friction angle that is in use at a factor of safety. */
export const mobilised = (angle: number, factor: number): number => atan(tan(angle) / factor);
