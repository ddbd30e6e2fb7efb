"use client";

import { type ReactElement, useMemo, useState } from "react";
import { useWidth } from "@/components/shared/ui/use-width";
import { formatDate, formatDateTime, formatFactor, formatNumber } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";
import { fittedAxis } from "./axis";
import { INK, MUTED, seriesColor } from "./colors";
import { TimeCursor, useAtCursor } from "./cursor";
import { Extremes } from "./extremes";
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

const SWATCHES = { line: "line", area: "band", bars: "fill", dots: "dot" } as const;

/** The series that the reader has switched on or off, by label. */
type Switches = ReadonlyMap<string, boolean>;

function isOn({ label, hidden }: TimeSeries, switched: Switches): boolean {
  return switched.get(label) ?? !hidden;
}

/** The points in the span, and the one on each side, to which the line runs. */
function valuesIn({ points }: TimeSeries, span: Span): (number | null)[] {
  const from = pointAt(points, span.from)?.time ?? span.from;
  const to = points.find(({ time }) => time >= span.to)?.time ?? span.to;
  return within(points, { from, to }).flatMap(({ value, low }) => [value, low ?? null]);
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
      {point?.low !== undefined && (
        <span className="font-normal">, could be {formatFactor(point.low, chart.decimals)}</span>
      )}
    </span>
  );
}

/** The chart with only the series that are switched on, each in the colour of its place. */
function shownPart(chart: TimeChartSpec, switched: Switches): TimeChartSpec {
  const series = chart.series
    .map((one, index) => ({ color: seriesColor(index), ...one }))
    .filter((one) => isOn(one, switched));
  return { ...chart, series };
}

function seriesEntries(
  props: TimeChartProps,
  switched: Switches,
  setSwitched: (next: Switches) => void,
): LegendEntry[] {
  return props.chart.series.map((series, index, all) => {
    const on = isOn(series, switched);
    const flip = (): void => setSwitched(new Map(switched).set(series.label, !on));
    return {
      label: series.label,
      color: series.color ?? seriesColor(index),
      shape: SWATCHES[series.kind ?? "line"],
      value: <Readout {...props} series={series} />,
      toggle: all.length > 1 ? { on, flip } : undefined,
    };
  });
}

function markEntries({ series, thresholds, forecast }: TimeChartSpec, span: Span): LegendEntry[] {
  const marks = new Set(
    series.flatMap(({ points }) => within(points, span).map(({ mark }) => mark)),
  );
  const entries = thresholdEntries(thresholds);
  const ranged = series.find(({ points }) =>
    within(points, span).some(({ low }) => low !== undefined),
  );
  if (ranged)
    entries.push({ label: "Down to lowest credible", color: ranged.color ?? MUTED, shape: "band" });
  if (marks.has("degraded")) entries.push({ label: "Degraded", color: MUTED, shape: "ring" });
  if (marks.has("suspect")) entries.push({ label: "Suspect", color: INK, shape: "cross" });
  if (forecast)
    entries.push({ label: `${forecast.label} (forecast)`, color: MUTED, shape: "dotted" });
  return entries;
}

/** Series against time. For several charts, or a keyboard's cursor, see `TimeStack`. */
export function TimeChart(props: TimeChartProps): ReactElement {
  const { span, zone, onZoom, source, simulated } = props;
  const [switched, setSwitched] = useState<Switches>(new Map());
  const chart = useMemo(() => shownPart(props.chart, switched), [props.chart, switched]);
  const [ref, width] = useWidth(640);
  const layout = useMemo(() => layoutOf(chart, span, zone, width), [chart, span, zone, width]);
  const period = `${formatDate(span.from, zone)} to ${formatDate(span.to, zone)}`;
  const isEmpty = props.chart.series.every((series) =>
    valuesIn(series, span).every((v) => v === null),
  );
  return (
    <TimeCursor>
      <Figure
        title={chart.title}
        unit={chart.unit}
        caption={`${period}, ${zone}`}
        rows={() => timeRows(props.chart, span, zone)}
        {...{ source, simulated }}
      >
        <Legend entries={seriesEntries(props, switched, setSwitched)} />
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
              <span className="bg-surface px-2 py-1">No values in this period.</span>
            </div>
          )}
          <TimeOverlay layout={layout} series={chart.series} onZoom={onZoom} />
        </div>
        <div className="pt-1 empty:hidden sm:pl-11">
          <Legend entries={markEntries(chart, span)} />
        </div>
        {chart.factor && !chart.forecast && <Extremes {...{ chart, span, zone }} />}
      </Figure>
    </TimeCursor>
  );
}
