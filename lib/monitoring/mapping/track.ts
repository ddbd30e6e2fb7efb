/** All that a file holds for one gauge, in arrays: a million readings are never a million objects. */
import { bisectLeft } from "d3-array";
import type {
  RawReading,
  ReadingState,
  TemperatureUnit,
} from "@/lib/monitoring/instruments/readings/reading";
import { isSameReading } from "@/lib/monitoring/instruments/readings/same-reading";

export interface Part {
  unit: string;
  times: Float64Array;
  values: Float64Array;
  states: readonly { time: number; state: ReadingState }[];
}

export interface Track {
  /** In order, with none repeated. */
  times: Float64Array;
  /** NaN where there is a state. */
  values: Float64Array;
  /** Each value's unit, or the state. */
  labels: string[];
  /** Times for which the file disagrees with itself. They are left out. */
  contradictions: number[];
  temperatures?: Track;
}

type Entries = Pick<Track, "times" | "values" | "labels">;

function entryAt({ times, values, labels }: Entries, index: number): RawReading {
  const [time, value, label] = [times[index], values[index], labels[index]];
  return Number.isNaN(value)
    ? { time, state: label as ReadingState }
    : { time, value, unit: label };
}

export function readingAt(track: Track, index: number): RawReading {
  const reading = entryAt(track, index);
  const { temperatures } = track;
  if (!temperatures) return reading;
  const at = bisectLeft(temperatures.times, reading.time);
  if (temperatures.times[at] === reading.time && !Number.isNaN(temperatures.values[at])) {
    reading.temperature = temperatures.values[at];
    reading.temperatureUnit = temperatures.labels[at] as TemperatureUnit;
  }
  return reading;
}

function joined(parts: readonly Part[]): Entries {
  const [first] = parts;
  if (parts.length === 1 && first.states.length === 0) {
    const { times, values, unit } = first;
    return { times, values, labels: new Array<string>(times.length).fill(unit) };
  }
  const length = parts.reduce((sum, part) => sum + part.times.length + part.states.length, 0);
  const times = new Float64Array(length);
  const values = new Float64Array(length).fill(NaN);
  const labels = new Array<string>(length);
  let at = 0;
  for (const part of parts) {
    times.set(part.times, at);
    values.set(part.values, at);
    labels.fill(part.unit, at, (at += part.times.length));
    for (const { time, state } of part.states) [times[at], labels[at++]] = [time, state];
  }
  return { times, values, labels };
}

/** Merges the columns that go to one gauge, as when a workbook has a sheet for each year. */
export function trackOf(parts: readonly Part[]): Track {
  const all = joined(parts);
  const { times } = all;
  if (times.every((time, i) => i === 0 || time > times[i - 1]))
    return { ...all, contradictions: [] };

  const order = Array.from(times.keys()).sort((a, b) => times[a] - times[b]);
  const kept: number[] = [];
  const contradictions: number[] = [];
  for (const index of order) {
    const last = kept.at(-1);
    if (times[index] === contradictions.at(-1)) continue;
    if (last === undefined || times[last] !== times[index]) kept.push(index);
    else if (!isSameReading(entryAt(all, last), entryAt(all, index))) {
      contradictions.push(times[index]);
      kept.pop();
    }
  }
  return {
    times: Float64Array.from(kept, (index) => times[index]),
    values: Float64Array.from(kept, (index) => all.values[index]),
    labels: kept.map((index) => all.labels[index]),
    contradictions,
  };
}

/** The readings before a time. */
export function trackBefore(track: Track, time: number): Track {
  const end = bisectLeft(track.times, time);
  return { ...track, times: track.times.subarray(0, end), values: track.values.subarray(0, end) };
}
