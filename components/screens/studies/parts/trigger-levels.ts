/** From the rises that a trigger study found to heads, a sentence and a rule's thresholds. */
import { groups } from "d3-array";
import type { Threshold } from "@/components/shared/charts/thresholds";
import { listText, riseText, targetText } from "@/lib/analysis/studies/wording";
import { formatPlain } from "@/lib/common/format";
import type { UnitSystem } from "@/lib/common/units";
import type { Thresholds } from "@/lib/monitoring/site/rule";

/** "a rise of 4.0 ft gives F = 1.1". Where the factor jumps, one rise takes it past several targets. */
export function describeRises(
  rises: readonly (number | null)[],
  targets: readonly number[],
  units: UnitSystem,
): string[] {
  const found = rises.flatMap((rise, i) =>
    rise === null ? [] : { change: riseText(rise, units), target: targets[i] },
  );
  return groups(found, ({ change }) => change).map(([change, passed]) =>
    passed.length === 1
      ? `${change} gives ${targetText(passed[0].target)}`
      : `${change} takes F past ${listText(passed.map(({ target }) => formatPlain(target)))}`,
  );
}

/** Given mildest first. A rule's levels must differ, so of two at one head it takes the worse. */
export function ruleThresholds(thresholds: readonly Threshold[]): Thresholds {
  const distinct = thresholds.filter(({ value }, i) =>
    thresholds.slice(i + 1).every((worse) => value < worse.value),
  );
  return Object.fromEntries(distinct.map(({ level, value }) => [level, value]));
}
