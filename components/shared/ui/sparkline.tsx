import { extent } from "d3-array";
import type { ReactElement } from "react";

interface SparklineProps {
  /** Oldest first; a null value makes a gap. */
  points: readonly { time: number; value: number | null }[];
  /** What it shows, for screen readers: "Factor of safety over 30 days". */
  label: string;
  /** The least range of values that fills the height, so that noise does not look like a trend. */
  minSpan?: number;
  width?: number;
}

const HEIGHT = 32;
const INSET = 3;

/** To a tenth of a pixel. An overview draws hundreds, and d3's scales take several times as long. */
function scaleOf(from: number, to: number, size: number): (value: number) => number {
  return (value) => {
    const share = from === to ? 0.5 : (value - from) / (to - from);
    return Math.round(10 * (INSET + share * (size - 2 * INSET))) / 10;
  };
}

/** A word-sized trend, with a dot on the latest point if it has a value. Needs no JavaScript. */
export function Sparkline({
  points,
  label,
  minSpan = 0,
  width = 120,
}: SparklineProps): ReactElement {
  const [first = 0, last = 0] = extent(points, (point) => point.time);
  const [low = 0, high = 0] = extent(points, (point) => point.value);
  const slack = Math.max(0, minSpan - (high - low)) / 2;
  const x = scaleOf(first, last, width);
  const y = scaleOf(high + slack, low - slack, HEIGHT);
  const path = points.map(({ time, value }, index) => {
    if (value === null) return "";
    const place = `${x(time)},${y(value)}`;
    // "h0" with a round cap leaves a dot where a point stands alone.
    return points[index - 1]?.value == null ? `M${place}h0` : `L${place}`;
  });
  const latest = points.at(-1);
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${width} ${HEIGHT}`}
      width={width}
      height={HEIGHT}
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
