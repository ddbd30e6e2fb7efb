"use client";

import { ZoomIn, ZoomOut } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useEffect } from "react";
import { Button } from "@/components/shared/ui/button";
import { formatDateTime } from "@/lib/common/format";
import type { Span } from "@/lib/common/time";
import { useCursor, useCursorTime } from "./cursor";
import { INSET } from "./plot";
import type { TimeView } from "./time-chart";
import { markerGlyph } from "./time-lines";
import type { TimeMarker } from "./time-series";

interface TimeSliderProps extends TimeView {
  label?: string;
  markers?: readonly TimeMarker[];
}

const STEPS = 500;
/** A marker this many steps from the cursor is the one being pointed at. */
const MARKER_REACH = 5;
const HALF_THUMB = 8;

/** A span `factor` times as long, in which `time` keeps its place. */
function zoomed({ from, to }: Span, time: number, factor: number): Span {
  return {
    from: Math.round(time - (time - from) * factor),
    to: Math.round(time + (to - time) * factor),
  };
}

/** The cursor's handle, for a finger or a keyboard. Its right-hand end lets the cursor go. */
export function TimeSlider(props: TimeSliderProps): ReactElement {
  const { span, zone, label = "Time cursor", markers = [], onZoom } = props;
  const cursor = useCursor();
  const time = useCursorTime();
  const step = (span.to - span.from) / STEPS || 1;
  const place = Math.min(span.to, Math.max(span.from, time ?? span.to));
  const distance = (marker: TimeMarker): number => Math.abs(marker.time - (time ?? Infinity));
  const [near] = markers
    .filter((marker) => distance(marker) <= MARKER_REACH * step)
    .sort((a, b) => distance(a) - distance(b));
  const when = time === null ? "Latest" : formatDateTime(time, zone);
  const zoom = (factor: number): void => onZoom?.(zoomed(span, place, factor));

  const isOutside = time !== null && (time < span.from || time > span.to);
  useEffect(() => {
    if (isOutside) cursor.pin(null);
  }, [cursor, isOutside]);

  function onKeyDown({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey) return;
    if (key === "Escape") cursor.pin(null);
    if (key === "+" || key === "=") zoom(1 / 2);
    if (key === "-") zoom(2);
  }

  return (
    <div className="print:hidden">
      <div className="flex min-h-8 items-center gap-1 text-[0.8125rem] pointer-coarse:min-h-10">
        <span className="font-semibold whitespace-nowrap tabular-nums">{when}</span>
        <span className="ml-1.5 min-w-0 flex-1 truncate text-muted">
          {time === null && "Drag to look back in time"}
        </span>
        {time !== null && (
          <Button variant="ghost" size="sm" onClick={() => cursor.pin(null)}>
            Latest
          </Button>
        )}
        {onZoom && (
          <>
            <Button variant="ghost" size="icon" aria-label="Zoom in" onClick={() => zoom(1 / 2)}>
              <ZoomIn aria-hidden />
            </Button>
            <Button variant="ghost" size="icon" aria-label="Zoom out" onClick={() => zoom(2)}>
              <ZoomOut aria-hidden />
            </Button>
          </>
        )}
      </div>
      <div
        className="relative"
        style={{ paddingLeft: INSET.left - HALF_THUMB, paddingRight: INSET.right - HALF_THUMB }}
      >
        <input
          type="range"
          aria-label={label}
          aria-valuetext={near ? `${when}. ${near.label}` : when}
          max={STEPS}
          value={Math.round((place - span.from) / step)}
          onChange={({ target: { valueAsNumber: steps } }) =>
            cursor.pin(steps === STEPS ? null : Math.round(span.from + steps * step))
          }
          onKeyDown={onKeyDown}
          className="slider"
        />
        {near && (
          <div className="pointer-events-none absolute top-full right-0 z-10 flex max-w-full gap-2 rounded-lg border bg-surface px-2.5 py-1.5 text-xs shadow-md">
            <svg aria-hidden viewBox="-6 -12 12 14" className="mt-px h-3.5 w-3 shrink-0">
              <path {...markerGlyph(near)} />
            </svg>
            <span className="line-clamp-2">{near.label}</span>
          </div>
        )}
      </div>
    </div>
  );
}
