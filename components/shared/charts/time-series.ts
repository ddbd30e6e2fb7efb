/** What a time chart is given, in display units and epoch milliseconds, and what follows from it. */
import { bisector } from "d3-array";
import type { Status } from "@/components/shared/ui/status";
import type { CsvCell } from "@/lib/common/csv";
import { formatIso } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";
import type { ReferenceLevel } from "./plot";
import type { Threshold } from "./thresholds";

export interface TimePoint {
  time: number;
  /** Null breaks the line: nothing is known from here to the next point. */
  value: number | null;
  /** The lowest credible value, where that is lower. It is drawn as a band. */
  low?: number;
  mark?: "degraded" | "suspect";
}

export interface TimeSeries {
  label: string;
  /** Oldest first. */
  points: readonly TimePoint[];
  /** "bars" suits rain, "area" a river, and "dots" occasional readings. */
  kind?: "line" | "area" | "bars" | "dots";
  color?: string;
  /** Not drawn until it is switched on in the legend. */
  hidden?: boolean;
}

export interface Forecast {
  label: string;
  points: readonly { time: number; value: number; low: number; high: number }[];
}

/** An alert, at its status; or without one, a note. */
export interface TimeMarker {
  time: number;
  label: string;
  status?: Status;
}

export interface TimeChartSpec {
  title: string;
  unit?: string;
  series: readonly TimeSeries[];
  /** Of the values in the legend; 2 unless given. */
  decimals?: number;
  /** The values are factors of safety, which are never rounded up. */
  factor?: boolean;
  thresholds?: readonly Threshold[];
  levels?: readonly ReferenceLevel[];
  forecast?: Forecast;
  markers?: readonly TimeMarker[];
  /** The least range of values that fills the height. */
  minSpan?: number;
  height?: number;
}

const byTime = bisector((point: { time: number }) => point.time);

/** The point in force at a time: the last one at or before it. */
export function pointAt<Timed extends { time: number }>(
  points: readonly Timed[],
  time: number,
): Timed | undefined {
  return points[byTime.right(points, time) - 1];
}

export function within<Timed extends { time: number }>(
  points: readonly Timed[],
  { from, to }: Span,
): Timed[] {
  return points.slice(byTime.left(points, from), byTime.right(points, to));
}

export interface XY {
  x: number;
  y: number | null;
}

/** A line in two parts: a stretch is doubtful where either of its ends is degraded. */
export function splitByDoubt(points: readonly TimePoint[]): { sure: XY[]; doubtful: XY[] } {
  const parts = { sure: [] as XY[], doubtful: [] as XY[] };
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    if (from.value === null || to.value === null) continue;
    const part = from.mark === "degraded" || to.mark === "degraded" ? parts.doubtful : parts.sure;
    if (part.at(-1)?.x !== from.time) {
      if (part.length > 0) part.push({ x: from.time, y: null });
      part.push({ x: from.time, y: from.value });
    }
    part.push({ x: to.time, y: to.value });
  }
  return parts;
}

/** One row for each value shown. */
export function timeRows(chart: TimeChartSpec, span: Span, zone: string): CsvCell[][] {
  const row = (time: number, label: string, value: number, mark?: string): CsvCell[] => [
    formatIso(time, zone),
    label,
    value,
    chart.unit,
    mark,
  ];
  const measured = chart.series.flatMap(({ label, points }) =>
    within(points, span).flatMap(({ time, value, low, mark }) => [
      ...(value === null ? [] : [row(time, label, value, mark)]),
      ...(low === undefined ? [] : [row(time, `${label}, lowest credible`, low, mark)]),
    ]),
  );
  const { label = "", points = [] } = chart.forecast ?? {};
  const forecast = within(points, span).flatMap(({ time, value, low, high }) => [
    row(time, label, value, "forecast"),
    row(time, `${label}, low`, low, "forecast"),
    row(time, `${label}, high`, high, "forecast"),
  ]);
  return [["Time", "Series", chart.title, "Unit", "Remark"], ...measured, ...forecast];
}
