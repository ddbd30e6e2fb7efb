/** The values that a rule on a casing watches. In SI. */
import { type Watch, watchedBy } from "@/lib/monitoring/site/rule";
import {
  type BaselinedHistory,
  type CasingHistory,
  movingParts,
  successiveRates,
  type ZoneMovement,
} from "@/lib/monitoring/instruments/survey";
import type { Sample } from "./decide";

/**
 * For each survey, the largest movement or rate across any of the casing's zones, or along its
 * lean. A new baseline restarts movement, never its rate.
 */
export function movementSamples(watch: Watch, history: BaselinedHistory): Sample[] {
  if (watchedBy(watch) !== "movement-rate") return samplesOf(history, movementAt);
  const { earlier, profiles } = history;
  if (!earlier) return samplesOf(history, rateAt);
  const carried = samplesOf(earlier, rateAt);
  if (!earlier.change) return carried;
  const baseline = profiles.at(0)?.time ?? Infinity;
  return [
    ...carried.filter(({ time }) => time <= baseline),
    ...samplesOf(history, rateAt).filter(({ time }) => time > baseline),
  ];
}

type ValueAt = (zone: ZoneMovement, index: number) => number;

function samplesOf(history: CasingHistory, valueAt: ValueAt): Sample[] {
  const { profiles, refused, readTimes } = history;
  const zones = movingParts(history);
  const measured = profiles.map(({ time }): Sample => {
    const values = zones.flatMap((zone) => {
      const index = zone.points.findIndex((point) => point.time === time);
      return index < 0 ? [] : Math.abs(valueAt(zone, index));
    });
    const isShort = !readTimes.includes(time);
    const isBlind = values.length === 0 && (zones.length > 0 || isShort);
    return {
      time,
      value: isBlind ? null : Math.max(0, ...values),
      partial: isShort || values.length < zones.length,
    };
  });
  const unusable = refused.map(({ time }) => ({ time, value: null }));
  return [...measured, ...unusable].sort((a, b) => a.time - b.time);
}

function movementAt({ points }: ZoneMovement, index: number): number {
  return points[index].movement;
}

function rateAt({ points, accuracy }: ZoneMovement, index: number): number {
  return successiveRates(points.slice(0, index + 1), accuracy).at(-1)?.metresPerDay ?? 0;
}
