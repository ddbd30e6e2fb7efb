/** The times at which a section's history has an assessment, and the evidence at each. */
import { intervalStart, type Span } from "@/lib/common/time";
import type { Instrument } from "@/lib/instruments/instrument";
import type { DerivedReading } from "@/lib/instruments/reading";
import { groupedByTime } from "./assessment";
import { advance, type Evidence, type Latest, weighEvidence } from "./evidence";
import { type Revision, revisionAt, type RevisionInForce } from "@/lib/domain/site/revisions";
import { instrumentsOf, intervalOf } from "@/lib/domain/site/section";

export interface Moment {
  time: number;
  revision: Revision;
  evidence: Evidence;
}

export type InstrumentReading = DerivedReading & { instrument: string };

/** The interval that holds a time. A change of schedule cuts it short, so that no two overlap. */
export function intervalAround(timeline: readonly RevisionInForce[], time: number): Span {
  const length = intervalOf(revisionAt(timeline, time).section);
  const from = intervalStart(time, length);
  const others = timeline.filter(({ section }) => intervalOf(section) !== length);
  return {
    from: Math.max(from, (others.findLast((other) => other.to < time)?.to ?? -Infinity) + 1),
    to: Math.min(from + length, others.find((other) => other.from > time)?.from ?? Infinity) - 1,
  };
}

/**
 * One moment for each interval in which one of the section's instruments was read, timed at its
 * last reading. `before` is each instrument's record up to the readings, which are in order.
 * Where there are no more than `everyRoundUpTo` rounds of readings, each has a moment of its own.
 */
export function momentsOf(
  timeline: readonly RevisionInForce[],
  instruments: ReadonlyMap<string, Instrument>,
  before: ReadonlyMap<string, Latest>,
  readings: readonly InstrumentReading[],
  everyRoundUpTo = 0,
): Moment[] {
  const { intervals, rounds } = endsOf(timeline, readAtEachTime(timeline, readings));
  const times = rounds.length <= everyRoundUpTo ? rounds : intervals;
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

/** The instruments read at each time, of those that the section was then using. */
function readAtEachTime(
  timeline: readonly RevisionInForce[],
  readings: readonly InstrumentReading[],
): InstrumentReading[][] {
  const used = new Map(timeline.map((revision) => [revision, instrumentsOf(revision.section)]));
  return groupedByTime(
    readings.filter(({ instrument, time }) =>
      used.get(revisionAt(timeline, time))?.includes(instrument),
    ),
  );
}

/**
 * The last time of each interval, and of each round. A round ends when an instrument is about to be
 * read again: part-way through one, new heads would be mixed with old.
 */
function endsOf(
  timeline: readonly RevisionInForce[],
  groups: InstrumentReading[][],
): { intervals: number[]; rounds: number[] } {
  const [intervals, rounds]: number[][] = [[], []];
  const inRound = new Set<string>();
  for (const [i, group] of groups.entries()) {
    const [{ time }] = group;
    const next = groups.at(i + 1);
    for (const { instrument } of group) inRound.add(instrument);
    const endsInterval = !next || time < intervalAround(timeline, next[0].time).from;
    if (endsInterval) intervals.push(time);
    if (endsInterval || next.some(({ instrument }) => inRound.has(instrument))) {
      rounds.push(time);
      inRound.clear();
    }
  }
  return { intervals, rounds };
}
