"use client";

import { least, median, pairs } from "d3-array";
import { type PointerEvent, type ReactElement, type ReactNode, useState } from "react";
import { Line, ZIndexLayer } from "recharts";
import { useWidth } from "@/components/shared/ui/use-width";
import type { CsvCell } from "@/lib/common/csv";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { type Axis, fittedAxis, linearAxis } from "./axis";
import { SURFACE, seriesColor } from "./colors";
import { Figure, type Provenance, withUnit } from "./figure";
import { DASHES, Legend, type LegendEntry } from "./legend";
import {
  type ReferenceLevel,
  levelLines,
  Plot,
  type PlotLayout,
  type Scales,
  scalesOf,
  STATIC,
} from "./plot";

export interface XYSeries {
  label: string;
  /** `[x, y]`, joined in this order. A null y breaks the line. */
  points: readonly (readonly [number, number | null])[];
  /** "bars" rise from zero and nearly touch, as in a histogram. */
  kind?: "line" | "dashed" | "dots" | "bars";
  color?: string;
}

export interface AxisSpec {
  label: string;
  unit?: string;
  /** Fitted to the data unless given. */
  domain?: [number, number];
  minSpan?: number;
  /** Of the value under the pointer; 2 unless given. */
  decimals?: number;
  /** The values are factors of safety, which are never rounded up. */
  factor?: boolean;
  levels?: readonly ReferenceLevel[];
}

interface XYChartProps extends Provenance {
  title: string;
  x: AxisSpec;
  y: AxisSpec & { downwards?: boolean };
  series: readonly XYSeries[];
  height?: number;
  /** Pixels kept free on the right, for `children` to draw in. */
  gutter?: number;
  /** More SVG, drawn under the series. */
  children?: (scales: Scales) => ReactNode;
}

const SWATCHES = { line: "line", dashed: "dashed", dots: "dot", bars: "fill" } as const;

interface DataPoint {
  label: string;
  color: string;
  x: number;
  y: number;
}

function pointsOf(series: XYSeries, index: number): DataPoint[] {
  const { label, points, color = seriesColor(index) } = series;
  return points.flatMap(([x, y]) => (y === null ? [] : [{ label, color, x, y }]));
}

function axisOf(spec: AxisSpec, values: number[], count: number): Axis {
  if (spec.domain) return linearAxis(spec.domain, count);
  const levels = spec.levels?.map(({ value }) => value) ?? [];
  return fittedAxis([...values, ...levels], count, spec.minSpan);
}

function line({ points, kind, color }: XYSeries, index: number): ReactNode {
  if (kind === "dots" || kind === "bars" || points.length < 2) return null;
  return (
    <Line
      key={index}
      data={points.map(([x, y]) => ({ x, y }))}
      stroke={color ?? seriesColor(index)}
      strokeWidth={1.8}
      strokeLinejoin="round"
      strokeDasharray={kind === "dashed" ? DASHES.dashed : undefined}
      {...STATIC}
    />
  );
}

/** Dots and bars as one path each; a line gets a dot only where a point stands alone. */
function marks(series: XYSeries, index: number, { x, y }: Scales): ReactElement {
  const { kind, points, color = seriesColor(index) } = series;
  const isLine = kind !== "dots" && kind !== "bars";
  const d = points.map(([px, py], i) => {
    const joined = isLine && (points[i - 1]?.[1] != null || points[i + 1]?.[1] != null);
    return py === null || joined ? "" : `M${x(px)},${y(py)}${kind === "bars" ? `V${y(0)}` : "h0"}`;
  });
  const spacing = median(pairs(points, (a, b) => Math.abs(x(b[0]) - x(a[0])))) ?? 12;
  const look =
    kind === "bars"
      ? { strokeWidth: Math.max(1, 0.88 * spacing), opacity: 0.8 }
      : ({ strokeWidth: points.length > 20 ? 4.5 : 8, strokeLinecap: "round" } as const);
  return <path key={index} d={d.join("")} stroke={color} {...look} />;
}

function describe(spec: AxisSpec, value: number): string {
  const text = (spec.factor ? formatFactor : formatNumber)(value, spec.decimals);
  return `${spec.label} ${text} ${spec.unit ?? ""}`;
}

/** Names the point that is nearest to the pointer. */
function Tooltip({ chart, scales }: { chart: XYChartProps; scales: Scales }): ReactElement {
  const [point, setPoint] = useState<DataPoint>();
  const { x, y, box } = scales;

  function findNearest({ clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    const distance = (to: DataPoint): number =>
      Math.hypot(x(to.x) - clientX + left, y(to.y) - clientY + top);
    setPoint(least(chart.series.flatMap(pointsOf), distance));
  }

  return (
    <div
      className="absolute inset-0 touch-pan-y touch-pinch-zoom print:hidden"
      onPointerDown={findNearest}
      onPointerMove={findNearest}
      onPointerLeave={({ pointerType }) => pointerType === "mouse" && setPoint(undefined)}
    >
      {point && (
        <>
          <svg className="size-full">
            <circle cx={x(point.x)} cy={y(point.y)} r={4.5} fill={point.color} stroke={SURFACE} />
          </svg>
          <div
            className="absolute top-2 rounded-lg border bg-surface px-2.5 py-1.5 text-xs tabular-nums shadow-md"
            style={x(point.x) > (box.left + box.right) / 2 ? { left: box.left + 4 } : { right: 16 }}
          >
            <div className="font-semibold">{point.label}</div>
            <div>{describe(chart.x, point.x)}</div>
            <div>{describe(chart.y, point.y)}</div>
          </div>
        </>
      )}
    </div>
  );
}

/** One quantity against another, as lines, dots or bars. */
export function XYChart(props: XYChartProps): ReactElement {
  const { title, x, y, series, height = 280, gutter, source, simulated, children } = props;
  const [ref, width] = useWidth(480);
  const points = series.flatMap(pointsOf);
  const yValues = points.map((point) => point.y);
  if (series.some(({ kind }) => kind === "bars")) yValues.push(0);
  const xValues = points.map((point) => point.x);
  const titles = { x: withUnit(x.label, x.unit), y: withUnit(y.label, y.unit) };
  const layout: PlotLayout = {
    ...{ width, height, titles, gutter, downwards: y.downwards },
    xAxis: axisOf(x, xValues, Math.min(10, (width - 80) / 70)),
    yAxis: axisOf(y, yValues, height / 55),
  };
  const scales = scalesOf(layout);
  const entries = series.map(({ label, color, kind = "line" }, index): LegendEntry => ({
    label,
    color: color ?? seriesColor(index),
    shape: SWATCHES[kind],
  }));
  const rows = (): CsvCell[][] => [
    ["Series", titles.x, titles.y],
    ...points.map((point) => [point.label, point.x, point.y]),
  ];
  return (
    <Figure {...{ title, rows, source, simulated }}>
      <div
        ref={ref}
        data-plot
        role="img"
        aria-label={`${titles.y} against ${titles.x}`}
        className="relative my-1 overflow-hidden"
        style={{ height }}
      >
        <Plot {...layout}>
          {children?.(scales)}
          {levelLines(x.levels, "x", scales)}
          {levelLines(y.levels, "y", scales)}
          {series.map(line)}
          <ZIndexLayer zIndex={350}>
            {series.map((one, index) => marks(one, index, scales))}
          </ZIndexLayer>
        </Plot>
        <Tooltip chart={props} scales={scales} />
      </div>
      <Legend entries={entries} />
    </Figure>
  );
}
