import type { ReactElement } from "react";
import { linearAxis } from "@/components/shared/charts/axis";
import { MUTED } from "@/components/shared/charts/colors";
import type { DrawingFrame } from "./frame";

/** The grid, the scales and their units, and the vertical exaggeration. */
export function Axes({ frame, unit }: { frame: DrawingFrame; unit: string }): ReactElement {
  const { x, y, box, window, height, exaggeration } = frame;
  const stations = linearAxis([window.left, window.right], (box.right - box.left) / 70);
  const elevations = linearAxis([window.bottom, window.top], (box.bottom - box.top) / 45);
  return (
    <g fontSize={11} fill={MUTED} className="tabular-nums">
      {elevations.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${y(tick).toFixed(1)})`}>
          <path d={`M${box.left - 3},0H${box.right}`} stroke="var(--color-line)" opacity={0.7} />
          <text x={box.left - 6} y={4} textAnchor="end">
            {elevations.format(tick)}
          </text>
        </g>
      ))}
      {stations.ticks.map((tick) => (
        <g key={tick} transform={`translate(${x(tick).toFixed(1)} ${box.bottom})`}>
          <path d="M0,0v4" stroke="var(--color-line-strong)" />
          <text y={16} textAnchor={x(tick) > box.right - 8 ? "end" : "middle"}>
            {stations.format(tick)}
          </text>
        </g>
      ))}
      <text x={box.left} y={height - 3}>
        Station ({unit})
      </text>
      <text x={box.right} y={height - 3} textAnchor="end">
        {exaggeration === 1 ? "No vertical exaggeration" : `Vertical exaggeration ×${exaggeration}`}
      </text>
      <text
        transform={`translate(9 ${(box.top + box.bottom) / 2}) rotate(-90)`}
        textAnchor="middle"
      >
        Elevation ({unit})
      </text>
    </g>
  );
}
