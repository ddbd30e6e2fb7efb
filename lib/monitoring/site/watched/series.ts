/** The values that rules watch, from an instrument's usable levels in order of time. In SI. */
import { DAY } from "@/lib/common/time";
import { isPiezometer } from "@/lib/monitoring/instruments/instrument";
import type { TimedLevel } from "@/lib/monitoring/instruments/readings/quality";
import type { LevelContext } from "./kind";

/** u = (head − tip) × γw, in kPa. */
export function porePressures(
  heads: readonly TimedLevel[],
  { gauge, waterUnitWeight }: LevelContext,
): TimedLevel[] {
  const tip = isPiezometer(gauge) ? gauge.tipElevation : 0;
  return heads.map(({ time, level }) => ({ time, level: (level - tip) * waterUnitWeight }));
}

/** The level `window` before each reading, or null where the record does not reach back so far. */
function levelsBefore(series: readonly TimedLevel[], window: number): (number | null)[] {
  let next = 0;
  return series.map(({ time }) => {
    const start = time - window;
    while (series[next].time <= start) next++;
    if (next === 0) return null;
    const [before, after] = [series[next - 1], series[next]];
    const along = (start - before.time) / (after.time - before.time);
    return before.level + (after.level - before.level) * along;
  });
}

/**
 * The rise a day over the window before each reading. A record shorter than the window has its
 * whole rise spread over the window, so that two close readings do not make a steep rate.
 */
export function ratesOfRise(series: readonly TimedLevel[], window: number): (number | null)[] {
  return levelsBefore(series, window).map((before, i) =>
    i === 0 ? null : ((series[i].level - (before ?? series[0].level)) * DAY) / window,
  );
}

/** How far each reading is below the highest level in the window before it. */
export function drawdowns(series: readonly TimedLevel[], window: number): (number | null)[] {
  // The readings that may yet be a window's highest, from the highest down.
  const peaks: TimedLevel[] = [];
  return levelsBefore(series, window).map((before, i) => {
    const reading = series[i];
    while (peaks.length > 0 && peaks[peaks.length - 1].level <= reading.level) peaks.pop();
    peaks.push(reading);
    while (peaks[0].time < reading.time - window) peaks.shift();
    return i === 0 ? null : Math.max(peaks[0].level, before ?? -Infinity) - reading.level;
  });
}
