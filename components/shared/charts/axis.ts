import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import { formatNumber } from "@/lib/common/format";

export interface Axis {
  domain: [number, number];
  ticks: number[];
  format: (value: number) => string;
}

/** Round ticks within a domain, all written with the decimals that their step needs. */
export function linearAxis(domain: [number, number], count: number): Axis {
  const ticks = scaleLinear(domain, [0, 1]).ticks(Math.max(2, count));
  const step = Math.abs(ticks[1] - ticks[0]) || 1;
  const decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(step) - 1e-6)));
  return { domain, ticks, format: (value) => formatNumber(value, decimals) };
}

/**
 * An axis that holds all the values, with a little room. It covers at least `minSpan`, so that
 * noise does not look like a trend. An end that is exactly zero stays there.
 */
export function fittedAxis(values: Iterable<number | null>, count: number, minSpan = 0): Axis {
  const finite = [...values].filter((value): value is number => Number.isFinite(value));
  const [low, high] = extent(finite);
  if (low === undefined) return { ...linearAxis([0, 1], count), format: () => "" };
  const span = Math.max(high - low, minSpan) || Math.abs(high) / 10 || 1;
  const room = span * 1.12 - (high - low);
  if (low === 0) return linearAxis([0, high + room], count);
  return linearAxis([low - room / 2, high + room / 2], count);
}
