import type { ReactElement } from "react";
import { ReferenceArea, ReferenceLine } from "recharts";
import { STATUS_WORDS, statusColor } from "@/components/shared/ui/status";
import { formatPlain } from "@/lib/common/format";
import type { LegendEntry } from "./legend";

export interface Threshold {
  level: "advisory" | "warning" | "alarm";
  /** The side of `value` on which the level holds. */
  side: "below" | "above";
  value: number;
}

/** Each threshold's line, and its band as far as the next threshold or the edge of the plot. */
export function thresholdBands(
  thresholds: readonly Threshold[] | undefined,
  [low, high]: [number, number],
): ReactElement[] {
  return (thresholds ?? []).flatMap(({ level, side, value }, index, all) => {
    const others = all.filter((other) => other.side === side).map((other) => other.value);
    const from = side === "below" ? Math.max(low, ...others.filter((v) => v < value)) : value;
    const to = side === "above" ? Math.min(high, ...others.filter((v) => v > value)) : value;
    const color = statusColor(level, "mark");
    if (to <= low || from >= high) return [];
    return [
      <ReferenceArea
        key={`band${index}`}
        y1={Math.max(from, low)}
        y2={Math.min(to, high)}
        fill={color}
        fillOpacity={0.11}
      />,
      <ReferenceLine key={`line${index}`} y={value} stroke={color} zIndex={150} />,
    ];
  });
}

export function thresholdEntries(thresholds: readonly Threshold[] = []): LegendEntry[] {
  return thresholds.map(({ level, side, value }) => ({
    label: `${STATUS_WORDS[level]} ${side === "below" ? "<" : ">"} ${formatPlain(value)}`,
    color: statusColor(level, "mark"),
    shape: "band",
  }));
}
