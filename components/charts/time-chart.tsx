"use client";

import { type ReactElement, useMemo } from "react";
import { useWidth } from "@/components/ui/use-width";
import { formatDate, formatDateTime, formatFactor, formatNumber } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";
import { fittedAxis } from "./axis";
import { INK, MUTED, seriesColor } from "./colors";
import { TimeCursor, useAtCursor } from "./cursor";
import { Figure, type Provenance, withUnit } from "./figure";
import { Legend, type LegendEntry } from "./legend";
import { INSET, type PlotLayout } from "./plot";
import { thresholdEntries } from "./thresholds";
import { timeAxis } from "./time-axis";
import { TimeLines } from "./time-lines";
import { TimeOverlay } from "./time-overlay";
import { pointAt, type TimeChartSpec, type TimeSeries, timeRows, within } from "./time-series";

export interface TimeView extends Provenance {
  span: Span;
  zone: string;
  /** Given this, dragging a mouse across a chart chooses a span. */
  onZoom?: (span: Span) => void;
}

interface TimeChartProps extends TimeView {
  chart: TimeChartSpec;
}

const SWATCHES = { line: "line", area: "line", bars: "fill", dots: "dot" } as const;

/** The points in the span, and the one on each side, to which the line runs. */
function valuesIn({ points }: TimeSeries, span: Span): (number | null)[] {
  const from = pointAt(points, span.from)?.time ?? span.from;
  const to = points.find(({ time }) => time >= span.to)?.time ?? span.to;
  return within(points, { from, to }).map(({ value }) => value);
}

function layoutOf(chart: TimeChartSpec, span: Span, zone: string, width: number): PlotLayout {
  const { height = 170 } = chart;
  const values = [
    ...chart.series.flatMap((series) => valuesIn(series, span)),
    ...[...(chart.thresholds ?? []), ...(chart.levels ?? [])].map(({ value }) => value),
    ...within(chart.forecast?.points ?? [], span).flatMap(({ low, high }) => [low, high]),
    chart.series.some(({ kind }) => kind === "bars") ? 0 : null,
  ];
  return {
    width,
    height,
    xAxis: timeAxis(span, zone, Math.min(16, (width - INSET.left - INSET.right) / 44)),
    yAxis: fittedAxis(values, height / 42, chart.minSpan),
  };
}

/** A series' value at the cursor, or else its last in the span. */
function Readout({ series, chart, span, zone }: TimeChartProps & { series: TimeSeries }) {
  const point = useAtCursor((time) => pointAt(series.points, time ?? span.to));
  return (
    <span
      title={point && formatDateTime(point.time, zone)}
      className="min-w-[5.5ch] font-semibold text-ink tabular-nums print:hidden"
    >
      {(chart.factor ? formatFactor : formatNumber)(point?.value, chart.decimals)}
    </span>
  );
}

function legendOf(props: TimeChartProps): LegendEntry[] {
  const { series, thresholds, forecast } = props.chart;
  const marks = new Set(
    series.flatMap(({ points }) => within(points, props.span).map(({ mark }) => mark)),
  );
  const entries = series.map((one, index): LegendEntry => ({
    label: one.label,
    color: one.color ?? seriesColor(index),
    shape: SWATCHES[one.kind ?? "line"],
    value: <Readout {...props} series={one} />,
  }));
  if (forecast)
    entries.push({ label: `${forecast.label} (forecast)`, color: MUTED, shape: "dotted" });
  if (marks.has("degraded")) entries.push({ label: "Degraded", color: MUTED, shape: "ring" });
  if (marks.has("suspect")) entries.push({ label: "Suspect", color: INK, shape: "cross" });
  return [...entries, ...thresholdEntries(thresholds)];
}

/** Series against time. For several charts, or a keyboard's cursor, see `TimeStack`. */
export function TimeChart(props: TimeChartProps): ReactElement {
  const { chart, span, zone, onZoom, source, simulated } = props;
  const [ref, width] = useWidth(640);
  const layout = useMemo(() => layoutOf(chart, span, zone, width), [chart, span, zone, width]);
  const period = `${formatDate(span.from, zone)} to ${formatDate(span.to, zone)}`;
  const isEmpty = chart.series.every((series) => valuesIn(series, span).every((v) => v === null));
  return (
    <TimeCursor>
      <Figure
        title={chart.title}
        unit={chart.unit}
        caption={`${period}, ${zone}`}
        rows={() => timeRows(chart, span, zone)}
        {...{ source, simulated }}
      >
        <Legend entries={legendOf(props)} />
        <div
          ref={ref}
          data-plot
          role="img"
          aria-label={`${withUnit(chart.title, chart.unit)}, ${period}`}
          className="relative mt-1 overflow-hidden"
          style={{ height: layout.height }}
        >
          <TimeLines chart={chart} layout={layout} />
          {isEmpty && (
            <div className="absolute inset-0 bottom-5 grid place-items-center pl-8 text-xs text-muted">
              <span className="bg-surface px-2 py-1">
                Nothing in this period. Try a longer one.
              </span>
            </div>
          )}
          <TimeOverlay layout={layout} series={chart.series} onZoom={onZoom} />
        </div>
      </Figure>
    </TimeCursor>
  );
}
