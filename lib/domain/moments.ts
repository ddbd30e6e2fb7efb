/** The times at which a section's history has an assessment, and the evidence at each. */
import { intervalStart, type Span } from "@/lib/common/time";
import type { Instrument } from "@/lib/instruments/instrument";
import type { DerivedReading } from "@/lib/instruments/reading";
import { advance, type Evidence, type Latest, weighEvidence } from "./evidence";
import { type Revision, revisionAt, type RevisionInForce } from "./site/revisions";
import { instrumentsOf, intervalOf } from "./site/section";

export interface Moment {
  time: number;
  revision: Revision;
  evidence: Evidence;
}

export type InstrumentReading = DerivedReading & { instrument: string };

/** The interval of a section's schedule that holds a time. */
export function intervalAround(timeline: readonly RevisionInForce[], time: number): Span {
  const length = intervalOf(revisionAt(timeline, time).section);
  const from = intervalStart(time, length);
  return { from, to: from + length - 1 };
}

/**
 * One moment for each interval in which one of the section's instruments was read, timed at its
 * last reading. `before` is each instrument's record up to the readings, which are in order.
 * Where there are no more than `everyTimeUpTo` times of reading, each has a moment of its own.
 */
export function momentsOf(
  timeline: readonly RevisionInForce[],
  instruments: ReadonlyMap<string, Instrument>,
  before: ReadonlyMap<string, Latest>,
  readings: readonly InstrumentReading[],
  everyTimeUpTo = 0,
): Moment[] {
  const read = timesRead(timeline, readings);
  const times = read.length <= everyTimeUpTo ? read : lastInEachInterval(timeline, read);
  const records = new Map(before);
  let next = 0;
  return times.map((time) => {
    for (; next < readings.length && readings[next].time <= time; next++) {
      const { instrument } = readings[next];
      records.set(instrument, advance(records.get(instrument) ?? {}, readings[next]));
    }
    const revision = revisionAt(timeline, time);
    return {
      time,
      revision,
      evidence: weighEvidence(revision.section, instruments, records, time),
    };
  });
}

/** When any instrument that the section was using at the time was read. */
function timesRead(
  timeline: readonly RevisionInForce[],
  readings: readonly InstrumentReading[],
): number[] {
  const used = new Map(timeline.map((revision) => [revision, instrumentsOf(revision.section)]));
  const counted = readings.filter(({ instrument, time }) =>
    used.get(revisionAt(timeline, time))?.includes(instrument),
  );
  return [...new Set(counted.map(({ time }) => time))];
}

function lastInEachInterval(timeline: readonly RevisionInForce[], times: number[]): number[] {
  return times.filter(
    (time, i) => i === times.length - 1 || time < intervalAround(timeline, times[i + 1]).from,
  );
}
