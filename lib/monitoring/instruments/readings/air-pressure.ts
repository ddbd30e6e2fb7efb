import { HOUR } from "@/lib/common/time";

/** A barometer's reading corrects others up to this far from it. Weather moves on after that. */
export const BAROMETER_REACH = 6 * HOUR;

export interface AirReading {
  time: number;
  level: number;
}

/** Air pressure at a time, from usable readings in order of time; undefined if none is near. */
export function airPressureAt(readings: readonly AirReading[], time: number): number | undefined {
  let [low, high] = [0, readings.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (readings[middle].time > time) high = middle;
    else low = middle + 1;
  }
  const near = readings
    .slice(Math.max(0, low - 1), low + 1)
    .filter((reading) => Math.abs(reading.time - time) <= BAROMETER_REACH);
  if (near.length < 2) return near.at(0)?.level;
  const [before, after] = near;
  const along = (time - before.time) / (after.time - before.time);
  return before.level + (after.level - before.level) * along;
}
