"use client";

import { type KeyboardEvent, type PointerEvent, type ReactElement, useId, useRef } from "react";
import { type Bounds, type DrawingFrame, pointerAt } from "@/components/shared/section/frame";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import type { Point } from "@/lib/analysis/stability/model/model";
import { formatPlain } from "@/lib/common/format";
import { tidy } from "../draft/sketch";
import { roundUp } from "../draft/starts";
import type { Handle, Handles } from "./handles";

/** More than this are too close together to pick, and slow to draw. */
const MOST_SHOWN = 200;
const MAGNET_PIXELS = 6;
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The power of ten that is nearest to a share of the view, across and up. */
function stepsOf({ left, right, top, bottom }: Bounds, share: number): number[] {
  return [right - left, top - bottom].map((span) => 10 ** Math.round(Math.log10(span * share)));
}

const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

function isInside([x, y]: Point, { left, right, bottom, top }: Bounds): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}

function dragged([x, y]: Point, { magnets = [] }: Handle, frame: DrawingFrame): Point {
  const { left, right, bottom, top } = frame.window;
  const [across, up] = stepsOf(frame.window, 1 / 1000);
  const station = tidy(Math.round(clamp(x, left + across, right - across) / across) * across);
  const near = magnets
    .flatMap((line) => (line.length > 0 ? elevationAt(line, station) : []))
    .find((level) => Math.abs(frame.y(level) - frame.y(y)) < MAGNET_PIXELS);
  if (near !== undefined) return [station, roundUp(near, 3)];
  return [station, tidy(Math.round(clamp(y, bottom + up, top - up) / up) * up)];
}

/** Browsers differ over `touch-action` inside an SVG; this stops the page scrolling in all. */
function holdTouches(element: SVGGElement): () => void {
  const hold = (event: TouchEvent): void => event.preventDefault();
  element.addEventListener("touchstart", hold, { passive: false });
  return () => element.removeEventListener("touchstart", hold);
}

interface GripProps {
  handle: Handle;
  frame: DrawingFrame;
  isChosen: boolean;
  onChoose: () => void;
  /** Called before each change, so that the view can hold still. */
  onGrab: () => void;
}

function Grip({ handle, frame, isChosen, onChoose, onGrab }: GripProps): ReactElement {
  const { point, label } = handle;
  const drag = useRef<{ from: Point; start: Point; pixel: Point; moved: boolean }>(null);

  function press(event: PointerEvent<SVGGElement>): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    event.currentTarget.focus({ preventScroll: true });
    drag.current = {
      from: pointerAt(event, frame),
      start: point,
      pixel: [event.clientX, event.clientY],
      moved: false,
    };
  }

  function follow(event: PointerEvent<SVGGElement>): void {
    if (!drag.current) return;
    const { from, start, pixel } = drag.current;
    // A tap that wobbles must not round off a surveyed point.
    drag.current.moved ||= Math.hypot(event.clientX - pixel[0], event.clientY - pixel[1]) > 3;
    if (!drag.current.moved) return;
    const [x, y] = pointerAt(event, frame);
    onGrab();
    handle.move(dragged([start[0] + x - from[0], start[1] + y - from[1]], handle, frame), label);
  }

  function key(event: KeyboardEvent<SVGGElement>): void {
    const arrow = ARROWS[event.key];
    const [across, up] = stepsOf(frame.window, event.shiftKey ? 1 / 30 : 1 / 300);
    const nudge =
      arrow &&
      (() =>
        handle.move([tidy(point[0] + arrow[0] * across), tidy(point[1] + arrow[1] * up)], label));
    const removal = ["Delete", "Backspace"].includes(event.key) && handle.remove;
    const action = nudge || removal || (["Enter", "Insert"].includes(event.key) && handle.insert);
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onGrab();
    action();
  }

  return (
    <g
      ref={holdTouches}
      role="button"
      aria-roledescription="movable point"
      aria-label={`${label}: station ${formatPlain(point[0])}, elevation ${formatPlain(point[1])}`}
      tabIndex={0}
      transform={`translate(${frame.x(point[0])} ${frame.y(point[1])})`}
      className="group cursor-grab touch-none outline-none active:cursor-grabbing"
      onFocus={onChoose}
      onKeyDown={key}
      onPointerDown={press}
      onPointerMove={follow}
      onLostPointerCapture={() => (drag.current = null)}
    >
      <circle r={10} fill="transparent" className="pointer-coarse:[r:18px]" />
      <circle
        r={9}
        className="fill-none stroke-accent stroke-2 opacity-0 group-hover:opacity-40 group-focus:opacity-100"
      />
      <circle
        r={4.5}
        className={`stroke-accent stroke-2 ${isChosen ? "fill-accent" : "fill-surface"}`}
      />
    </g>
  );
}

interface HandleLayerProps extends Handles {
  frame: DrawingFrame;
  chosen: string | undefined;
  onChoose: (label: string) => void;
  onGrab: () => void;
}

/** The points that can be moved, by pointer or by keyboard, over a cross-section. */
export function HandleLayer({
  guide,
  handles,
  frame,
  chosen,
  onChoose,
  onGrab,
}: HandleLayerProps): ReactElement {
  const clip = useId();
  const { box, window, path } = frame;
  const inView = handles.filter(({ point, label }) => label === chosen || isInside(point, window));
  const isCrowded = inView.length > MOST_SHOWN;
  return (
    <g>
      <clipPath id={clip}>
        <rect
          x={box.left - 10}
          y={box.top - 10}
          width={box.right - box.left + 16}
          height={box.bottom - box.top + 20}
        />
      </clipPath>
      <g clipPath={`url(#${clip})`}>
        <path
          d={path(guide)}
          strokeDasharray="4 3"
          className="pointer-events-none fill-none stroke-accent"
        />
        {(isCrowded ? [] : inView).map((handle) => (
          <Grip
            key={handle.label}
            {...{ handle, frame, onGrab }}
            isChosen={handle.label === chosen}
            onChoose={() => onChoose(handle.label)}
          />
        ))}
      </g>
      {isCrowded && (
        <text x={box.left + 8} y={box.bottom - 8} className="halo fill-ink text-xs">
          Zoom in to drag points.
        </text>
      )}
    </g>
  );
}
