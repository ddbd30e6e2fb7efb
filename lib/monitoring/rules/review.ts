/** What one check makes of a rule: its level now, and any breach that came and went unseen. */
import { greatest } from "d3-array";
import { HOUR, SECOND } from "@/lib/common/time";
import {
  type AlertLevel,
  ALERT_LEVELS,
  type Rule,
  sideOf,
  thresholdsOf,
  watchableOf,
} from "@/lib/monitoring/site/rule";
import { AT_REST, delayEndsAt, levelOf, type RuleState, type Sample, severity } from "./decide";
import { isKnownAt, knownAfter, type KnownBreach, knownFromFirstRelease } from "./known";
import { type Episode, isKnown, type KnownSample, Replay } from "./replay";

export interface RuleMemory extends RuleState {
  known: KnownBreach[];
  /** The value at the last check that had one. */
  value: number | null;
  /** What it was before it last changed, which gives the trend. */
  earlierValue: number | null;
  /** In an alarm, the value of which people were last told. */
  toldValue?: number;
}

export const NO_MEMORY: RuleMemory = { ...AT_REST, known: [], value: null, earlierValue: null };

/** A rule's stored state, which 0.1.0 may have written. */
export function memoryOf(
  state: (Partial<RuleMemory> & { knownUntil?: Partial<Record<AlertLevel, number>> }) | null,
): RuleMemory {
  const { knownUntil, ...memory } = { ...NO_MEMORY, ...state };
  return knownUntil
    ? { ...memory, known: knownFromFirstRelease(memory.level, knownUntil) }
    : memory;
}

export interface Review {
  memory: RuleMemory;
  /** The sample to quote if the level has changed. */
  shownBy: KnownSample | undefined;
  /** The alarm is markedly worse than people were told. */
  deepened: boolean;
  /** The worst breach that began and ended among the fresh samples, if nobody knows of it. */
  missed: Episode | null;
  /** When the level could change with no new reading. */
  dueAt: number;
}

/**
 * `samples` are the values from the earliest new reading on, in order, all before `present`. Those
 * after `freshUntil` owe nothing to a new reading, so no breach that begins among them is news.
 */
export function review(
  rule: Rule,
  before: RuleMemory,
  samples: readonly Sample[],
  present: Sample,
  freshUntil = Infinity,
): Review {
  const edited = before.known.filter(({ wasEdited }) => wasEdited);
  const fresh = samples.filter(
    ({ time }) => !edited.some(({ from, to }) => time >= from && time <= (to ?? from)),
  );
  const replay = (least: AlertLevel): Replay =>
    new Replay(rule, before, least).run([...fresh, present]);
  const { episodes: advisory, state: replayed } = replay("advisory");
  const episodes = {
    advisory,
    warning: replay("warning").episodes,
    alarm: replay("alarm").episodes,
  };
  const known = [...fresh, present].filter(isKnown);
  const latest = known.at(-1);
  const state = keeping(replayed, milder(before.level, credibleLevel(rule, present)));
  // A deadband, a delay or a doubt can hold a new level although the value has already come back.
  const passed = latest ? levelOf(rule, latest.value) : null;
  const isHeldOver = severity(state.level) > Math.max(severity(before.level), severity(passed));
  const shownBy = isHeldOver && state.level ? episodes[state.level].at(-1)?.worst : latest;

  const told = Math.max(severity(before.level), severity(state.level));
  const unheard = ALERT_LEVELS.slice(told).flatMap((level) =>
    episodes[level].filter(
      (one) =>
        one.worstLevel === level && one.from <= freshUntil && !isKnownAt(before.known, level, one),
    ),
  );
  const values = known.map(({ value }) => value);
  const value = values.at(-1) ?? before.value;
  const earlierValue =
    [before.value, ...values].find((one) => one !== null && one !== value) ?? before.earlierValue;
  const wasTold =
    before.level === "alarm" ? (before.toldValue ?? before.value ?? undefined) : undefined;
  const deepened = state.level === "alarm" && hasDeepened(rule, wasTold, present);
  const toldValue = deepened ? present.value : (wasTold ?? shownBy?.value);
  return {
    memory: {
      ...state,
      known: knownAfter(before.known, episodes, state.level, readAt(fresh.at(-1) ?? present)),
      value,
      earlierValue,
      toldValue: state.level === "alarm" ? (toldValue ?? undefined) : undefined,
    },
    shownBy,
    deepened,
    missed: greatest(unheard, ({ worst }) => badness(rule, worst.value)) ?? null,
    dueAt: Math.min(delayEndsAt(rule, state), nextHourThreshold(rule, present)),
  };
}

/** The worst level that the present could be at. */
function credibleLevel(rule: Rule, { value, partial, credible }: Sample): AlertLevel | null {
  return value === null || partial ? "alarm" : levelOf(rule, credible ?? value);
}

function badness(rule: Rule, value: number): number {
  return sideOf(rule) === "above" ? value : -value;
}

/** In a factor of safety. */
const MARKED_FALL = 0.05;

/**
 * Other quantities have deepened when they go on by the step between the rule's last two levels, or
 * without one, by ten default deadbands. Hours only ever deepen, so that is no news.
 */
function hasDeepened(rule: Rule, told: number | undefined, { value }: Sample): boolean {
  const { quantity, deadband } = watchableOf(rule.watch);
  if (told === undefined || value === null || quantity === "hours") return false;
  const { alarm = NaN, advisory, warning = advisory } = thresholdsOf(rule);
  const step = warning === undefined ? 10 * deadband : Math.abs(alarm - warning);
  const marked = quantity === "number" ? MARKED_FALL : Math.max(step, 2 * deadband);
  return badness(rule, value) - badness(rule, told) >= marked;
}

/**
 * Fresh samples can end a level and start its delay again. Nobody may be told that it has ended
 * while the value is past it, or could be.
 */
function keeping(state: RuleState, level: AlertLevel | null): RuleState {
  if (severity(level) <= severity(state.level)) return state;
  const waiting = ALERT_LEVELS.slice(severity(level)).filter((one) => one in state.crossedAt);
  return {
    level,
    crossedAt: Object.fromEntries(waiting.map((one) => [one, state.crossedAt[one]])),
  };
}

function milder(a: AlertLevel | null, b: AlertLevel | null): AlertLevel | null {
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
