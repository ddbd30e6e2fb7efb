/** The one function that decides what level a rule is at. It is handed the time. */
import { MINUTE } from "@/lib/common/time";
import {
  type AlertLevel,
  ALERT_LEVELS,
  type Rule,
  sideOf,
  thresholdsOf,
  watchableOf,
} from "@/lib/monitoring/site/rule";

/** A watched value at a time, in SI. */
export interface Sample {
  time: number;
  /** Null when there is no data. */
  value: number | null;
  /** The truth may be worse than the value, which can therefore raise a level and not end one. */
  partial?: boolean;
  /** The worst that it could credibly be. A level ends only when this is clear of it too. */
  credible?: number;
  /** When the latest reading behind it was taken, where that is before `time`. */
  readAt?: number;
  /** What a reader should know of the evidence, such as that a reading is suspect. */
  remarks?: string[];
}

export interface RuleState {
  level: AlertLevel | null;
  /**
   * For each level that is waiting out a delay, when the value crossed: into a level worse than
   * `level`, or back out of any other.
   */
  crossedAt: Partial<Record<AlertLevel, number>>;
}

export const AT_REST: RuleState = { level: null, crossedAt: {} };

/** Absorbs the rounding of unit conversions, so that a value typed at a threshold is at it. */
const TOLERANCE = 1e-9;

export function severity(level: AlertLevel | null): number {
  return level ? ALERT_LEVELS.indexOf(level) + 1 : 0;
}

/** Whether a value is past a level's threshold, or short of it by less than `margin`. */
export function breaches(rule: Rule, level: AlertLevel, value: number, margin = 0): boolean {
  const threshold = thresholdsOf(rule)[level];
  if (threshold === undefined) return false;
  const excess = sideOf(rule) === "above" ? value - threshold : threshold - value;
  return excess + margin > TOLERANCE;
}

/** The worst level whose threshold a value is past, with no deadband or delay. */
export function levelOf(rule: Rule, value: number): AlertLevel | null {
  return ALERT_LEVELS.findLast((level) => breaches(rule, level, value)) ?? null;
}

/** A default must not be so wide that a rate which has fallen to nothing stays in breach. */
export function deadbandOf(rule: Rule, level: AlertLevel): number {
  const { deadband, side } = watchableOf(rule.watch);
  const widest = side === "above" ? Math.abs(thresholdsOf(rule)[level] ?? 0) / 4 : Infinity;
  return rule.deadband ?? Math.min(deadband, widest);
}

function holds(state: RuleState, level: AlertLevel): boolean {
  return severity(level) <= severity(state.level);
}

/** How long a crossing must last to begin a level, or to end one that holds. */
function delayOf(rule: Rule, state: RuleState, level: AlertLevel): number {
  return ((holds(state, level) ? rule.clearDelayMinutes : rule.delayMinutes) ?? 0) * MINUTE;
}

/** Each level begins and ends on a clock of its own, and the rule is at the worst that holds. */
export function decide(rule: Rule, state: RuleState, sample: Sample): RuleState {
  const { time, value, partial, credible } = sample;
  const next: RuleState = { level: null, crossedAt: {} };
  for (const level of ALERT_LEVELS) {
    if (thresholdsOf(rule)[level] === undefined && level !== state.level) continue;
    const held = holds(state, level);
    const since = state.crossedAt[level];
    if (value === null) {
      // Missing data neither ends a level nor excuses a breach that is waiting out its delay.
      if (held) next.level = level;
      else if (since !== undefined) next.crossedAt[level] = since;
      continue;
    }
    const hasCrossed = held
      ? !partial && !breaches(rule, level, credible ?? value, deadbandOf(rule, level))
      : breaches(rule, level, value);
    const crossedAt = Math.min(since ?? time, time);
    const changes = hasCrossed && time - crossedAt >= delayOf(rule, state, level);
    if (hasCrossed && !changes) next.crossedAt[level] = crossedAt;
    if (held !== changes) next.level = level;
  }
  return next;
}

/** When a delay that is running will end, so that the rule is looked at again then. */
export function delayEndsAt(rule: Rule, state: RuleState): number {
  return Math.min(
    ...ALERT_LEVELS.map(
      (level) => (state.crossedAt[level] ?? Infinity) + delayOf(rule, state, level),
    ),
  );
}
