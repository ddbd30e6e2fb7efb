/** The one function that decides what level a rule is at. It is handed the time. */
import { MINUTE } from "@/lib/common/time";
import { type Level, LEVELS, type Rule, sideOf, thresholdsOf, watchableOf } from "../site/rule";

/** A watched value at a time, in SI. */
export interface Sample {
  time: number;
  /** Null when there is no data. */
  value: number | null;
  /** The truth may be worse than the value, which can therefore raise a level and not end one. */
  partial?: boolean;
  /** What a reader should know of the evidence, such as that a reading is suspect. */
  remarks?: string[];
}

export interface RuleState {
  level: Level | null;
  /** For each level that is waiting out its delay, when its breach began. */
  breachedSince: Partial<Record<Level, number>>;
  /** When the value came back from `level`, if that is waiting out its delay. */
  recoveredSince: number | null;
}

export const AT_REST: RuleState = { level: null, breachedSince: {}, recoveredSince: null };

/** Absorbs the rounding of unit conversions, so that a value typed at a threshold is at it. */
const TOLERANCE = 1e-9;

export function severity(level: Level | null): number {
  return level ? LEVELS.indexOf(level) + 1 : 0;
}

/** Whether a value is past a level's threshold, or short of it by less than `margin`. */
function breaches(rule: Rule, level: Level, value: number, margin = 0): boolean {
  const threshold = thresholdsOf(rule)[level];
  if (threshold === undefined) return false;
  const excess = sideOf(rule) === "above" ? value - threshold : threshold - value;
  return excess + margin > TOLERANCE;
}

/** The worst level whose threshold a value is past, with no deadband or delay. */
export function levelOf(rule: Rule, value: number): Level | null {
  return LEVELS.findLast((level) => breaches(rule, level, value)) ?? null;
}

/** A default must not be so wide that a rate which has fallen to nothing stays in breach. */
function deadbandOf(rule: Rule, level: Level): number {
  const { deadband, side } = watchableOf(rule.watch);
  const widest = side === "above" ? Math.abs(thresholdsOf(rule)[level] ?? 0) / 4 : Infinity;
  return rule.deadband ?? Math.min(deadband, widest);
}

export function decide(rule: Rule, state: RuleState, { time, value, partial }: Sample): RuleState {
  if (value === null) return { ...state, recoveredSince: null };

  const breachedSince: RuleState["breachedSince"] = {};
  let raised: Level | null = null;
  for (const level of LEVELS.slice(severity(state.level))) {
    if (!breaches(rule, level, value)) continue;
    const since = Math.min(state.breachedSince[level] ?? time, time);
    breachedSince[level] = since;
    if (time - since >= (rule.delayMinutes ?? 0) * MINUTE) raised = level;
  }
  if (raised) {
    for (const level of LEVELS.slice(0, severity(raised))) breachedSince[level] = undefined;
    return { level: raised, breachedSince, recoveredSince: null };
  }

  const held =
    LEVELS.slice(0, severity(state.level)).findLast((level) =>
      breaches(rule, level, value, deadbandOf(rule, level)),
    ) ?? null;
  if (partial || held === state.level) return { ...state, breachedSince, recoveredSince: null };

  const recoveredSince = state.recoveredSince ?? time;
  if (time - recoveredSince < (rule.clearDelayMinutes ?? 0) * MINUTE) {
    return { ...state, breachedSince, recoveredSince };
  }
  return { level: held, breachedSince, recoveredSince: null };
}

/** When a delay that is running will end, so that the rule is looked at again then. */
export function delayEndsAt(rule: Rule, { breachedSince, recoveredSince }: RuleState): number {
  const breachEnds = LEVELS.map(
    (level) => (breachedSince[level] ?? Infinity) + (rule.delayMinutes ?? 0) * MINUTE,
  );
  const recoveryEnds = (recoveredSince ?? Infinity) + (rule.clearDelayMinutes ?? 0) * MINUTE;
  return Math.min(...breachEnds, recoveryEnds);
}
