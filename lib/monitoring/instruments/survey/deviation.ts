/**
 * Sideways offset of the casing over one interval, in the interval's own unit. Taking the
 * difference of the two faces cancels the sensor's zero offset.
 */
export function deviation(
  face0: number,
  face180: number,
  probeConstant: number,
  interval: number,
): number {
  return (interval * (face0 - face180)) / (2 * probeConstant);
}

/** Sum of the two faces: the tilt cancels, so it should be much the same at every depth. */
export function checksum(face0: number, face180: number): number {
  return face0 + face180;
}
