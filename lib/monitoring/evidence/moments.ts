/** The times at which a section's history is assessed, and the evidence at each. */
import { greatest, mean } from "d3-array";
import { intervalStart, type Span } from "@/lib/common/time";
import { type Revision, revisionAt, type RevisionInForce } from "@/lib/monitoring/site/revisions";
import { intervalOf } from "@/lib/monitoring/site/section";
import { groupedByTime } from "./assessment";
import { type Evidence, type Input, subjectOf, weighEvidence } from "./evidence";
import type { Reading, Records } from "./record";
import type { SiteSurroundings } from "./surroundings";
import { take } from "./take";

export interface Moment {
  time: number;
  revision: Revision;
  evidence: Evidence;
  /** It is not the last of its interval, and is kept only if it is a low point. */
  isWithin?: boolean;
}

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
 * A moment after each round of a section's readings, which begin at `from`. Part-way through a round, new
 * heads would be mixed with old, so one ends when a gauge is about to be read again or its
 * interval ends. `records` stand just before the readings, and are taken through all of them.
 */
export function momentsOf(
  timeline: readonly RevisionInForce[],
  all: SiteSurroundings,
  records: Records,
  readings: readonly Reading[],
  from: number,
): { before: Moment; moments: Moment[] } {
  const subjects = new Map(timeline.map((one) => [one, subjectOf(one.section, all)]));
  const momentAt = (time: number, isWithin: boolean): Moment => {
    const revision = revisionAt(timeline, time);
    const subject = subjects.get(revision) ?? subjectOf(revision.section, all);
    return { time, revision, evidence: weighEvidence(subject, records, time), isWithin };
  };
  const before = momentAt(from - 1, false);
  const isInput = ({ instrument, time }: Reading): boolean => {
    const { used = [], unused = [] } = subjects.get(revisionAt(timeline, time)) ?? {};
    return used.includes(instrument) || unused.includes(instrument);
  };
  const ends = roundEnds(timeline, groupedByTime(readings.filter(isInput)));
  const moments: Moment[] = [];
  for (const group of groupedByTime(readings)) {
    take(all, records, group);
    const isWithin = ends.get(group[0].time);
    if (isWithin !== undefined) moments.push(momentAt(group[0].time, isWithin));
  }
  return { before, moments };
}

/** For the last time of each round, whether its interval goes on after it. */
function roundEnds(
  timeline: readonly RevisionInForce[],
  groups: Reading[][],
): Map<number, boolean> {
  const ends = new Map<number, boolean>();
  const inRound = new Set<string>();
  for (const [i, group] of groups.entries()) {
    const [{ time }] = group;
    const next = groups.at(i + 1);
    for (const { instrument } of group) inRound.add(instrument);
    const endsInterval = !next || time < intervalAround(timeline, next[0].time).from;
    if (endsInterval || next.some(({ instrument }) => inRound.has(instrument))) {
      ends.set(time, !endsInterval);
      inRound.clear();
    }
  }
  return ends;
}

/** In metres: water that is no worse than this, by any measure, cannot make a low point. */
const LEAST_DIP = 0.01;

/**
 * The last moment of each interval, and those within it that may be lower than both its ends. For
 * each way in which water can be worse there is one: a high head, a low river, or the two together.
 */
export function worthAssessing(before: Moment, moments: readonly Moment[]): Moment[] {
  const kept: Moment[] = [];
  let within: Moment[] = [];
  for (const moment of moments) {
    if (moment.isWithin) {
      within.push(moment);
      continue;
    }
    if (within.length > 0) kept.push(...possibleLows([kept.at(-1) ?? before, moment], within));
    kept.push(moment);
    within = [];
  }
  return kept;
}

function possibleLows(ends: Moment[], within: Moment[]): Moment[] {
  const meanHead = (inputs: Input[]): number =>
    mean(inputs, ({ station, level }) => (station === undefined ? undefined : level)) ?? 0;
  const river = (inputs: Input[]): number =>
    inputs.find(({ station }) => station === undefined)?.level ?? 0;
  const measures = [
    ...[0.5, 1].map((share) => (inputs: Input[]) => meanHead(inputs) - share * river(inputs)),
    ...ends[1].evidence.inputs.map(({ instrument, station }) => (inputs: Input[]) => {
      const level = inputs.find((one) => one.instrument === instrument)?.level ?? NaN;
      return station === undefined ? -level : level;
    }),
  ];
  const lows = measures.flatMap((measure) => {
    const of = ({ evidence }: Moment): number => measure(evidence.inputs);
    const worst = greatest(within, of);
    return worst && ends.every((end) => !(of(worst) < of(end) + LEAST_DIP)) ? worst : [];
  });
  return within.filter((moment) => lows.includes(moment));
}
