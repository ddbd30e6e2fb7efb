import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import type { ReactElement } from "react";

interface SparklineProps {
  /** Oldest first; a null value makes a gap. */
  points: readonly { time: number; value: number | null }[];
  /** What it shows, for screen readers: "Factor of safety over 30 days". */
  label: string;
  /** The least range of values that fills the height, so that noise does not look like a trend. */
  minSpan?: number;
  width?: number;
  height?: number;
}

const INSET = 3;

/** A word-sized trend, with a dot on the latest point if it has a value. Needs no JavaScript. */
export function Sparkline({
  points,
  label,
  minSpan = 0,
  width = 120,
  height = 32,
}: SparklineProps): ReactElement {
  const [first = 0, last = 0] = extent(points, (point) => point.time);
  const [low = 0, high = 0] = extent(points, (point) => point.value);
  const slack = Math.max(0, minSpan - (high - low)) / 2;
  const x = scaleLinear([first, last], [INSET, width - INSET]);
  const y = scaleLinear([low - slack, high + slack], [height - INSET, INSET]);
  const path = points.map(({ time, value }, index) => {
    if (value === null) return "";
    const place = `${x(time).toFixed(1)},${y(value).toFixed(1)}`;
    // "h0" with a round cap leaves a dot where a point stands alone.
    return points[index - 1]?.value == null ? `M${place}h0` : `L${place}`;
  });
  const latest = points.at(-1);
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${width} ${height}`}
      width={width}
      height={height}
      className="max-w-full text-series-1"
    >
      <path
        d={path.join("")}
        fill="none"
        stroke="currentColor"
        strokeWidth={1.5}
        strokeLinecap="round"
        strokeLinejoin="round"
      />
      {latest?.value != null && (
        <circle cx={x(latest.time)} cy={y(latest.value)} r={2.5} fill="currentColor" />
      )}
    </svg>
  );
}
