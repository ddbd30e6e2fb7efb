import { ALL_TIME, type Span } from "@/lib/common/time";
import type { Section } from "./section";

export interface Revision {
  number: number;
  /** Epoch milliseconds; null for the beginning of the record. */
  effectiveFrom: number | null;
  section: Section;
}

export type RevisionInForce = Revision & Span;

/**
 * When each revision holds, oldest first. A revision replaces everything from its date onward, so
 * one that is backdated hides those that it reaches back over. They come in order of number.
 */
export function revisionTimeline(revisions: readonly Revision[]): RevisionInForce[] {
  const timeline: RevisionInForce[] = [];
  let to = ALL_TIME.to;
  for (const revision of revisions.toReversed()) {
    const from = revision.effectiveFrom ?? ALL_TIME.from;
    if (from > to) continue;
    timeline.unshift({ ...revision, from, to });
    to = from - 1;
  }
  return timeline;
}

/** A section's first revision holds from the beginning, so there always is one. */
export function revisionAt(timeline: readonly RevisionInForce[], time: number): RevisionInForce {
  return timeline.findLast(({ from }) => from <= time) ?? timeline[0];
}
