/** How alerts read, in the site's units. Rules and values come in SI. */
import { formatFactor, formatPlain, formatQuantity } from "@/lib/common/format";
import { HOUR } from "@/lib/common/time";
import { fromSi, unitOf, type UnitSystem } from "@/lib/common/units";
import {
  type AlertLevel,
  type Rule,
  sideOf,
  thresholdsOf,
  type Watch,
  watchableOf,
} from "@/lib/monitoring/site/rule";
import { breaches, type Sample } from "./decide";
import { windowOf } from "./samples";

/** "Factor of safety of section A (observed)", "Drawdown at river over 48 h". */
export function describeWatch(watch: Watch): string {
  const { name } = watchableOf(watch);
  const { section, mechanism, instrument } = watch;
  const window = windowOf(watch);
  if (section) return `${name} of section ${section}${mechanism ? ` (${mechanism})` : ""}`;
  return `${name} at ${instrument}${window > 0 ? ` over ${window / HOUR} h` : ""}`;
}

export function decimalsOf(watch: Watch): number {
  return { number: 3, hours: 1, smallLengthRate: 3 }[watchableOf(watch).quantity as string] ?? 2;
}

export function formatWatched(watch: Watch, value: number, units: UnitSystem): string {
  const { quantity } = watchableOf(watch);
  const decimals = decimalsOf(watch);
  if (quantity === "number") return formatFactor(value, decimals);
  return formatQuantity(fromSi(units)(value, quantity), unitOf(quantity, units), decimals);
}

/** "below the alarm threshold of 1.1" */
function describeThreshold(rule: Rule, level: AlertLevel, units: UnitSystem): string {
  const { quantity } = watchableOf(rule.watch);
  const threshold = formatPlain(fromSi(units)(thresholdsOf(rule)[level] ?? NaN, quantity));
  return `${sideOf(rule)} the ${level} threshold of ${threshold} ${unitOf(quantity, units)}`.trim();
}

export function describeBreach(
  rule: Rule,
  level: AlertLevel,
  value: number,
  units: UnitSystem,
): string {
  const [subject, amount] = [describeWatch(rule.watch), formatWatched(rule.watch, value, units)];
  return `${subject} reached ${amount}, ${describeThreshold(rule, level, units)}.`;
}

/** How an active alert stands now, for its banner. */
export function describePresent(
  rule: Rule,
  level: AlertLevel,
  sample: Sample,
  units: UnitSystem,
): string {
  const { value, credible, partial } = sample;
  const subject = describeWatch(rule.watch);
  if (value === null) return `${subject} is not known, so the ${level} stands.`;
  const present = `${subject} is ${formatWatched(rule.watch, value, units)}`;
  const threshold = describeThreshold(rule, level, units);
  if (breaches(rule, level, value)) return `${present}, ${threshold}.`;
  if (partial) return `${present}, but that is in doubt, so the ${level} stands.`;
  if (credible === undefined || credible === value)
    return `${present}, not yet clear of the ${level}.`;
  return `${present}, but could be ${formatWatched(rule.watch, credible, units)}, so the ${level} stands.`;
}

/** `level` is what remains in breach, if anything does. */
export function describeRecovery(
  rule: Rule,
  level: AlertLevel | null,
  value: number,
  units: UnitSystem,
): string {
  const rest = level ? `still at ${level} level` : "clear of every threshold";
  return `${describeWatch(rule.watch)} is back to ${formatWatched(rule.watch, value, units)}, ${rest}.`;
}

/** "The latest value is 1.075, falling from 1.234." */
export function describeTrend(
  watch: Watch,
  value: number,
  earlier: number | null,
  units: UnitSystem,
): string {
  const latest = `The latest value is ${formatWatched(watch, value, units)}`;
  if (earlier === null) return `${latest}.`;
  const before = formatWatched(watch, earlier, units);
  if (before === formatWatched(watch, value, units)) return `${latest}, and steady.`;
  return `${latest}, ${value > earlier ? "rising" : "falling"} from ${before}.`;
}
