"use client";

import { type PointerEvent, type ReactElement, useState } from "react";
import type { Span } from "@/lib/common/time";
import { INK, SURFACE, seriesColor } from "./colors";
import { useCursor, useCursorTime } from "./cursor";
import { type PlotLayout, scalesOf } from "./plot";
import { pointAt, type TimeSeries } from "./time-series";

interface TimeOverlayProps {
  layout: PlotLayout;
  series: readonly TimeSeries[];
  onZoom?: (span: Span) => void;
}

/** A shorter drag, in pixels, is a click. */
const LEAST_DRAG = 8;

/** The cursor over a chart. A mouse hovers, clicks to pin and drags to zoom; a finger drags it. */
export function TimeOverlay({ layout, series, onZoom }: TimeOverlayProps): ReactElement {
  const cursor = useCursor();
  const time = useCursorTime();
  const [drag, setDrag] = useState<{ start: number; zooms: boolean } | null>(null);
  const { x, y, box } = scalesOf(layout);
  const [from, to] = layout.xAxis.domain;

  function timeOf(event: PointerEvent): number {
    const pixel = event.clientX - event.currentTarget.getBoundingClientRect().left;
    return Math.round(Math.min(to, Math.max(from, x.invert(pixel))));
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ start: timeOf(event), zooms: Boolean(onZoom) && event.pointerType === "mouse" });
  }

  function release(event: PointerEvent): void {
    if (!drag) return;
    const end = timeOf(event);
    setDrag(null);
    if (drag.zooms && Math.abs(x(end) - x(drag.start)) >= LEAST_DRAG) {
      onZoom?.({ from: Math.min(drag.start, end), to: Math.max(drag.start, end) });
    } else cursor.pin(end);
  }

  return (
    <svg
      aria-hidden
      className="absolute inset-0 size-full cursor-crosshair touch-pan-y touch-pinch-zoom select-none print:hidden"
      onPointerDown={press}
      onPointerMove={(event) => cursor.hover(timeOf(event))}
      onPointerUp={release}
      onPointerCancel={() => setDrag(null)}
      onPointerLeave={() => cursor.hover(null)}
    >
      {time !== null && time >= from && time <= to && (
        <>
          {drag?.zooms && (
            <path
              d={`M${x(drag.start)},${box.top}H${x(time)}V${box.bottom}H${x(drag.start)}z`}
              fill="var(--color-accent)"
              opacity={0.15}
            />
          )}
          <path d={`M${x(time)},${box.top}V${box.bottom}`} stroke={INK} opacity={0.6} />
          {series.map(({ points, color }, index) => {
            const point = pointAt(points, time);
            if (point?.value == null || point.time < from) return null;
            const look = { fill: color ?? seriesColor(index), stroke: SURFACE, strokeWidth: 1.5 };
            return <circle key={index} cx={x(point.time)} cy={y(point.value)} r={4} {...look} />;
          })}
        </>
      )}
    </svg>
  );
}
