"use client";

import type { ReactElement } from "react";
import { formatDateTime } from "@/lib/common/format";
import { TimeCursor } from "./cursor";
import { TimeChart, type TimeView } from "./time-chart";
import type { TimeChartSpec } from "./time-series";
import { TimeSlider } from "./time-slider";

interface TimeStackProps extends TimeView {
  charts: readonly TimeChartSpec[];
}

/** Charts on one time axis, with one cursor. Put a `TimeCursor` around it to share that further. */
export function TimeStack({ charts, ...view }: TimeStackProps): ReactElement {
  const { span, zone } = view;
  const markers = charts.flatMap((chart) => chart.markers ?? []);
  return (
    <TimeCursor>
      <div className="space-y-3">
        <TimeSlider {...view} markers={markers} />
        {charts.map((chart, index) => (
          <TimeChart key={index} chart={chart} {...view} />
        ))}
        <p className="text-right text-xs text-muted">
          {markers.some(({ status }) => status) && "▲ Alert · "}
          {markers.some(({ status }) => !status) && "■ Note · "}
          {formatDateTime(span.from, zone)} to {formatDateTime(span.to, zone)}, {zone}
        </p>
      </div>
    </TimeCursor>
  );
}
