"use client";

import { pairs, median } from "d3-array";
import { memo, type ReactElement, useId } from "react";
import { Area, Line, ZIndexLayer } from "recharts";
import { statusColor } from "@/components/shared/ui/status";
import { INK, MUTED, SURFACE, seriesColor } from "./colors";
import { DASHES } from "./legend";
import { levelLines, Plot, type PlotLayout, type Scales, scalesOf, STATIC } from "./plot";
import { thresholdBands } from "./thresholds";
import {
  type Forecast,
  splitByDoubt,
  type TimeChartSpec,
  type TimeMarker,
  type TimePoint,
  type TimeSeries,
  within,
} from "./time-series";

const ABOVE_LINES = 600;
/** With this many pixels for each point, every point gets its dot. */
const ROOM_FOR_DOTS = 14;
/** In pixels. Crosses that are closer than this run together into a bar. */
const ROOM_FOR_CROSS = 9;

function lines({ points, kind = "line" }: TimeSeries, color: string, key: number): ReactElement[] {
  if (kind === "bars" || kind === "dots" || points.length < 2) return [];
  const { sure, doubtful } = splitByDoubt(points);
  const look = { ...STATIC, stroke: color, strokeWidth: 1.6, strokeLinejoin: "round" } as const;
  const drawn = [
    <Line key={`sure${key}`} data={sure} {...look} />,
    <Line key={`doubtful${key}`} data={doubtful} strokeDasharray="3 3" {...look} />,
  ];
  if (kind === "line") return drawn;
  const data = points.map(({ time, value }) => ({ x: time, y: value }));
  const fill = { fill: color, fillOpacity: 0.12, stroke: "none", baseValue: "dataMin" } as const;
  return [<Area key={`area${key}`} data={data} {...STATIC} {...fill} />, ...drawn];
}

/** From the best estimate down to the lowest credible value. */
function rangeBand({ points }: TimeSeries, color: string, key: number): ReactElement[] {
  if (points.every(({ low }) => low === undefined)) return [];
  const data = points.map(({ time, value, low }) => ({
    x: time,
    y: value === null ? null : [low ?? value, value],
  }));
  const fill = { fill: color, fillOpacity: 0.22, stroke: "none" };
  return [<Area key={`range${key}`} data={data} className="range-band" {...STATIC} {...fill} />];
}

interface MarksProps {
  series: TimeSeries;
  color: string;
  scales: Scales;
}

/** One path for each kind of mark, since thousands of elements would make the page slow. */
function Marks({ series, color, scales: { x, y, box } }: MarksProps): ReactElement {
  const { points, kind } = series;
  const [from, to] = x.domain();
  const shown = within(points, { from, to });
  const path = (chosen: TimePoint[], shape: string): string =>
    chosen
      .map(({ time, value }) => (value === null ? "" : `M${x(time)},${y(value)}${shape}`))
      .join("");
  if (kind === "bars") {
    const spacing = median(pairs(shown, (a, b) => x(b.time) - x(a.time))) ?? 8;
    const width = Math.max(1, Math.min(12, 0.7 * spacing));
    return <path d={path(shown, `V${y(0)}`)} stroke={color} strokeWidth={width} />;
  }
  const sparse = kind === "dots" || shown.length * ROOM_FOR_DOTS <= box.right - box.left;
  const alone = (i: number): boolean => shown[i - 1]?.value == null && shown[i + 1]?.value == null;
  const endsRun = (i: number): boolean => !shown[i - 1]?.mark || !shown[i + 1]?.mark;
  const dots = shown.filter(({ mark }, i) => !mark && (sparse || alone(i)));
  const rings = shown.filter(({ mark }, i) => mark === "degraded" && (sparse || endsRun(i)));
  const suspect = shown.filter(({ mark }) => mark === "suspect");
  const cell = ({ time, value }: TimePoint): string =>
    [x(time), y(value ?? 0)].map((pixel) => Math.round(pixel / ROOM_FOR_CROSS)).join();
  const crosses = [...new Map(suspect.map((point) => [cell(point), point])).values()];
  // A band has no width at a lone point, and next to none where doubt has only just begun.
  const ranges = shown
    .filter((_, i) => shown[i - 1]?.low === undefined && shown[i + 1]?.low === undefined)
    .map(({ time, value, low }) =>
      value === null || low === undefined ? "" : `M${x(time)},${y(value)}V${y(low)}m-2,0h4`,
    )
    .join("");
  return (
    <g strokeLinecap="round">
      <path d={ranges} stroke={color} opacity={0.5} />
      <path d={path(dots, "h0")} stroke={color} strokeWidth={4.5} />
      <path d={path(rings, "h0")} stroke={color} strokeWidth={6.5} />
      <path d={path(rings, "h0")} stroke={SURFACE} strokeWidth={3.5} />
      <path d={path(crosses, "m-3-3l6 6m0-6l-6 6")} stroke={INK} strokeWidth={1.5} />
    </g>
  );
}

/** Grey, hatched and dotted, so that nobody takes it for something that was read. */
function ForecastBand({ forecast }: { forecast: Forecast }): ReactElement {
  const hatch = useId();
  const { points } = forecast;
  const band = points.map(({ time, low, high }) => ({ x: time, y: [low, high] }));
  const middle = points.map(({ time, value }) => ({ x: time, y: value }));
  return (
    <>
      <pattern id={hatch} width={6} height={6} patternUnits="userSpaceOnUse">
        <path d="M0 6L6 0" stroke={MUTED} strokeWidth={0.8} />
      </pattern>
      <Area data={band} {...STATIC} stroke="none" fill={`url(#${hatch})`} fillOpacity={0.6} />
      <Line
        data={middle}
        {...STATIC}
        stroke={MUTED}
        strokeWidth={2}
        strokeLinecap="round"
        strokeDasharray={DASHES.dotted}
      />
    </>
  );
}

/** On the time axis: a triangle for an alert, a square for a note. */
export function markerGlyph({ status }: TimeMarker): { d: string; fill: string } {
  return status
    ? { d: "M0-10l5.5 10h-11z", fill: statusColor(status, "mark") }
    : { d: "M-4-8h8v8h-8z", fill: "var(--color-accent)" };
}

/** All of a time chart that does not follow the cursor. */
export const TimeLines = memo(function TimeLines(props: {
  chart: TimeChartSpec;
  layout: PlotLayout;
}): ReactElement {
  const { chart, layout } = props;
  const scales = scalesOf(layout);
  const [from, to] = layout.xAxis.domain;
  const colors = chart.series.map(({ color }, index) => color ?? seriesColor(index));
  const markers = chart.markers?.filter(({ time }) => time >= from && time <= to);
  return (
    <Plot {...layout}>
      {thresholdBands(chart.thresholds, layout.yAxis.domain)}
      {levelLines(chart.levels, "y", scales)}
      {chart.forecast && <ForecastBand forecast={chart.forecast} />}
      {chart.series.flatMap((series, index) => rangeBand(series, colors[index], index))}
      {chart.series.flatMap((series, index) => lines(series, colors[index], index))}
      <ZIndexLayer zIndex={ABOVE_LINES}>
        {chart.series.map((series, index) => (
          <Marks key={index} series={series} color={colors[index]} scales={scales} />
        ))}
        {markers?.map((marker, index) => (
          <path
            key={index}
            {...markerGlyph(marker)}
            stroke={SURFACE}
            transform={`translate(${scales.x(marker.time)} ${scales.box.bottom})`}
          />
        ))}
      </ZIndexLayer>
    </Plot>
  );
});
