"use client";

import { type ScaleLinear, scaleLinear } from "d3-scale";
import type { ReactElement, ReactNode } from "react";
import { CartesianGrid, ComposedChart, Line, ReferenceLine, XAxis, YAxis } from "recharts";
import type { Axis } from "./axis";
import { MUTED } from "./colors";

/** Every chart has the same margins, so that stacked ones line up. */
export const INSET = { left: 46, right: 16, top: 6, bottom: 22 };
/** For every `Line` and `Area`: no animation, and no element for each point. */
export const STATIC = {
  dataKey: "y",
  isAnimationActive: false,
  dot: false,
  activeDot: false,
} as const;
const AXIS_TITLE = 18;
const TICK = { fontSize: 11, fill: MUTED };
const TITLE = { ...TICK, textAnchor: "middle" } as const;

export interface PlotLayout {
  width: number;
  height: number;
  xAxis: Axis;
  yAxis: Axis;
  /** Depth grows downwards. */
  downwards?: boolean;
  titles?: { x: string; y: string };
  /** More room on the right, for a drawing beside the plot. */
  gutter?: number;
}

export interface Scales {
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
  box: { left: number; right: number; top: number; bottom: number };
}

/** The scales that Recharts will use, for what is drawn over a plot without rendering it again. */
export function scalesOf(layout: PlotLayout): Scales {
  const room = layout.titles ? AXIS_TITLE : 0;
  const box = {
    left: INSET.left + room,
    right: layout.width - INSET.right - (layout.gutter ?? 0),
    top: INSET.top,
    bottom: layout.height - INSET.bottom - room,
  };
  const range = layout.downwards ? [box.top, box.bottom] : [box.bottom, box.top];
  return {
    x: scaleLinear(layout.xAxis.domain, [box.left, box.right]),
    y: scaleLinear(layout.yAxis.domain, range),
    box,
  };
}

function axisProps({ domain, ticks, format }: Axis) {
  const scale = { type: "number", allowDataOverflow: true, interval: 0 } as const;
  return { ...scale, domain, ticks, tickFormatter: format, tick: TICK };
}

/** The axes and grid of a chart. Its children's data are `{x, y}`. */
export function Plot({ children, ...layout }: PlotLayout & { children: ReactNode }): ReactElement {
  const { width, height, titles } = layout;
  const { box } = scalesOf(layout);
  const margin = {
    top: box.top,
    right: width - box.right,
    left: box.left - INSET.left,
    bottom: height - box.bottom - INSET.bottom,
  };
  return (
    <ComposedChart width={width} height={height} margin={margin} accessibilityLayer={false}>
      <CartesianGrid stroke="var(--color-line)" strokeOpacity={0.7} syncWithTicks />
      <XAxis
        dataKey="x"
        height={INSET.bottom}
        stroke="var(--color-line-strong)"
        tickSize={4}
        {...axisProps(layout.xAxis)}
      />
      <YAxis
        width={INSET.left}
        axisLine={false}
        tickLine={false}
        tickSize={3}
        reversed={layout.downwards}
        {...axisProps(layout.yAxis)}
      />
      {titles && (
        <>
          <text {...TITLE} x={(box.left + box.right) / 2} y={height - 4}>
            {titles.x}
          </text>
          <text {...TITLE} transform={`translate(11 ${(box.top + box.bottom) / 2}) rotate(-90)`}>
            {titles.y}
          </text>
        </>
      )}
      {/* Recharts draws no axes for a chart without a line. */}
      <Line
        data={layout.xAxis.domain.map((x) => ({ x, y: layout.yAxis.domain[0] }))}
        {...STATIC}
        stroke="none"
      />
      {children}
    </ComposedChart>
  );
}

/** A named value that is not a threshold: the ground, a tip, a target. */
export interface ReferenceLevel {
  value: number;
  label: string;
}

/** Neighbours are labelled at opposite ends, so that close levels can both be read. */
export function levelLines(
  levels: readonly ReferenceLevel[] | undefined,
  axis: "x" | "y",
  { x, y, box }: Scales,
): ReactElement[] {
  return (levels ?? [])
    .toSorted((a, b) => a.value - b.value)
    .map(({ value, label }, index) => {
      const far = axis === "y" ? index % 2 === 1 : x(value) > (box.left + box.right) / 2;
      const place =
        axis === "y"
          ? { x: far ? box.right - 4 : box.left + 4, y: Math.max(y(value) - 4, box.top + 6) }
          : { x: x(value) + (far ? -4 : 4), y: box.top + 11 + 13 * (index % 3) };
      const text = (
        <text {...TICK} {...place} textAnchor={far ? "end" : "start"} className="halo">
          {label}
        </text>
      );
      return (
        <ReferenceLine
          key={`${axis}${index}`}
          {...{ [axis]: value }}
          stroke={MUTED}
          strokeDasharray="8 3 1 3"
          label={() => text}
        />
      );
    });
}
