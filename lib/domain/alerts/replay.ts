import { type Level, type Rule, sideOf } from "../site/rule";
import { decide, type RuleState, type Sample, severity } from "./decide";

export type KnownSample = Sample & { value: number };

/** An unbroken time in breach. */
export interface Episode {
  from: number;
  /** Null if it had not ended by the last sample. */
  to: number | null;
  worstLevel: Level;
  worst: KnownSample;
}

export function isKnown(sample: Sample): sample is KnownSample {
  return sample.value !== null;
}

/** Runs a rule over samples in order of time. */
export function replay(
  rule: Rule,
  start: RuleState,
  samples: Iterable<Sample>,
): { state: RuleState; episodes: Episode[] } {
  const sign = sideOf(rule) === "above" ? 1 : -1;
  const episodes: Episode[] = [];
  let state = start;
  for (const sample of samples) {
    state = decide(rule, state, sample);
    const open = episodes.at(-1)?.to === null ? episodes.at(-1) : undefined;
    if (!state.level) {
      if (open) open.to = sample.time;
    } else if (isKnown(sample) && !open) {
      episodes.push({ from: sample.time, to: null, worstLevel: state.level, worst: sample });
    } else if (isKnown(sample) && open) {
      if (severity(state.level) > severity(open.worstLevel)) open.worstLevel = state.level;
      if (sign * (sample.value - open.worst.value) > 0) open.worst = sample;
    }
  }
  return { state, episodes };
}
