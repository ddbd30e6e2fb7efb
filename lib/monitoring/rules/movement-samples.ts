/** The values that a rule on a casing watches. In SI. */
import {
  type BaselinedHistory,
  type CasingHistory,
  movingParts,
  type ZoneMovement,
} from "@/lib/monitoring/instruments/survey";
import { type Watch, watchableOf } from "@/lib/monitoring/site/rule";
import type { Sample } from "./decide";

/** For each survey, the largest value across any of the casing's zones, or along its lean. */
export function movementSamples(watch: Watch, history: BaselinedHistory): Sample[] {
  const watchable = watchableOf(watch);
  if (watchable.source !== "surveys") return [];
  const { valueAt, outlivesBaseline } = watchable;
  const { earlier, profiles } = history;
  if (!earlier || !outlivesBaseline) return samplesOf(history, valueAt);
  const carried = samplesOf(earlier, valueAt);
  if (!earlier.change) return carried;
  const baseline = profiles.at(0)?.time ?? Infinity;
  return [
    ...carried.filter(({ time }) => time <= baseline),
    ...samplesOf(history, valueAt).filter(({ time }) => time > baseline),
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
