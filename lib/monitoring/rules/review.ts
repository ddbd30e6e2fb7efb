/** What one check makes of a rule: its level now, and any breach that came and went unseen. */
import { HOUR, SECOND } from "@/lib/common/time";
import { type Level, LEVELS, type Rule, thresholdsOf, watchableOf } from "@/lib/domain/site/rule";
import { AT_REST, delayEndsAt, levelOf, type RuleState, type Sample, severity } from "./decide";
import { type Episode, isKnown, type KnownSample, Replay } from "./replay";

export interface Memory extends RuleState {
  /** For each level, the time up to which people already know of its breaches. */
  knownUntil: Partial<Record<Level, number>>;
  /** The value at the last check that had one. */
  value: number | null;
  /** What it was before it last changed, which gives the trend. */
  earlierValue: number | null;
}

export const NO_MEMORY: Memory = { ...AT_REST, knownUntil: {}, value: null, earlierValue: null };

export interface Review {
  memory: Memory;
  /** The sample to quote if the level has changed. */
  shownBy: KnownSample | undefined;
  /** The worst breach that began and ended among the fresh samples, if nobody knows of it. */
  missed: Episode | null;
  /** When the level could change with no new reading. */
  dueAt: number;
}

/** `fresh` are the values that arrived since the last check, in order, all before `present`. */
export function review(
  rule: Rule,
  before: Memory,
  fresh: readonly Sample[],
  present: Sample,
): Review {
  const { episodes, state: replayed } = new Replay(rule, before).run([...fresh, present]);
  const known = [...fresh, present].filter(isKnown);
  const latest = known.at(-1);
  const passed = latest ? levelOf(rule, latest.value) : null;
  const state = keeping(replayed, milder(before.level, passed));
  // A deadband or a delay can hold a new level although the value has already come back.
  const isHeldOver = severity(state.level) > Math.max(severity(before.level), severity(passed));

  const told = Math.max(severity(before.level), severity(state.level));
  const missed = episodes
    .filter(
      ({ worstLevel, worst }) =>
        severity(worstLevel) > told && readAt(worst) > (before.knownUntil[worstLevel] ?? -Infinity),
    )
    .toSorted((a, b) => severity(b.worstLevel) - severity(a.worstLevel))
    .at(0);

  // Another logger may upload the same hours later, and show the same breach again.
  const knownUntil = { ...before.knownUntil };
  const ended = LEVELS.slice(
    severity(state.level),
    Math.max(told, severity(missed?.worstLevel ?? null)),
  );
  const lastRead = readAt(fresh.at(-1) ?? present);
  for (const level of ended) knownUntil[level] = Math.max(lastRead, knownUntil[level] ?? lastRead);

  const values = known.map(({ value }) => value);
  const value = values.at(-1) ?? before.value;
  const earlierValue =
    [before.value, ...values].find((one) => one !== null && one !== value) ?? before.earlierValue;
  return {
    memory: { ...state, knownUntil, value, earlierValue },
    shownBy: isHeldOver ? episodes.at(-1)?.worst : latest,
    missed: missed ?? null,
    dueAt: Math.min(delayEndsAt(rule, state), nextHourThreshold(rule, present)),
  };
}

/**
 * Fresh samples can end a level and start its delay again. Nobody may be told that it has ended
 * while the value is past it.
 */
function keeping(state: RuleState, level: Level | null): RuleState {
  if (severity(level) <= severity(state.level)) return state;
  const waiting = LEVELS.slice(severity(level)).filter((one) => one in state.crossedAt);
  return {
    level,
    crossedAt: Object.fromEntries(waiting.map((one) => [one, state.crossedAt[one]])),
  };
}

function milder(a: Level | null, b: Level | null): Level | null {
  return severity(a) < severity(b) ? a : b;
}

function readAt(sample: Sample): number {
  return sample.readAt ?? sample.time;
}

/** A rule on hours of silence comes into breach by the passing of time alone. */
function nextHourThreshold(rule: Rule, present: Sample): number {
  if (watchableOf(rule.watch).quantity !== "hours" || !isKnown(present) || present.value === 0) {
    return Infinity;
  }
  const ahead = Object.values(thresholdsOf(rule)).filter((hours) => hours >= present.value);
  return present.time + (Math.min(...ahead) - present.value) * HOUR + SECOND;
}
