"use client";

import { greatest, least } from "d3-array";
import type { ReactNode } from "react";
import { formatDate, formatFactor } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";
import { useCursor } from "./cursor";
import { type TimeChartSpec, within } from "./time-series";

interface ExtremesProps {
  chart: TimeChartSpec;
  span: Span;
  zone: string;
}

/** The lowest and highest factor drawn. Each pins the cursor, since no hand can hit one day in years. */
export function Extremes({ chart, span, zone }: ExtremesProps): ReactNode {
  const cursor = useCursor();
  const points = chart.series
    .flatMap((series) => within(series.points, span))
    .filter(({ value }) => value !== null);
  const lowest = least(points, ({ value }) => value);
  const highest = greatest(points, ({ value }) => value);
  if (!lowest || !highest || lowest.value === highest.value) return null;
  return (
    <div className="flex flex-wrap gap-x-3.5 text-xs text-muted sm:pl-11 print:hidden">
      {Object.entries({ Lowest: lowest, Highest: highest }).map(([name, { time, value }]) => (
        <button
          key={name}
          type="button"
          title="Move the cursor there"
          onClick={() => cursor.pin(time)}
          className="rounded-sm py-1 tabular-nums outline-offset-0 hover:text-ink"
        >
          {name} <b className="font-semibold text-ink">{formatFactor(value, chart.decimals)}</b> on{" "}
          <span className="link">{formatDate(time, zone)}</span>
        </button>
      ))}
    </div>
  );
}
