/** Which part of the section the editor shows. */
import { extent } from "d3-array";
import { type Bounds, fitWindow } from "@/components/shared/section/frame";
import type { Scene } from "@/components/shared/section/scene";
import type { Point } from "@/lib/analysis/stability/model/model";

/** The least view that holds the bounds and the points, with room to take hold of them. */
function including(bounds: Bounds, points: readonly Point[]): Bounds {
  const [left, right] = extent(points, ([x]) => x);
  const [bottom, top] = extent(points, ([, y]) => y);
  if (left === undefined || bottom === undefined) return bounds;
  const across = 0.02 * Math.max(bounds.right - bounds.left, right - left);
  const up = 0.06 * Math.max(bounds.top - bounds.bottom, top - bottom);
  return {
    left: Math.min(bounds.left, left - across),
    right: Math.max(bounds.right, right + across),
    bottom: Math.min(bounds.bottom, bottom - up),
    top: Math.max(bounds.top, top + up),
  };
}

/** The bank and the points being edited. Answers are left out, so that it does not jump as they come. */
export function fittedView(scene: Scene, points: readonly Point[]): Bounds {
  return including(fitWindow({ ...scene, surfaces: [] }), points);
}

export function centreOf({ left, right, bottom, top }: Bounds): Point {
  return [(left + right) / 2, (bottom + top) / 2];
}

/** A view of `scale` times the size, about a point. */
export function zoomed(view: Bounds, scale: number, [x, y]: Point): Bounds {
  const across = (scale * (view.right - view.left)) / 2;
  const up = (scale * (view.top - view.bottom)) / 2;
  if (across < 0.1 || across > 1e6) return view;
  return { left: x - across, right: x + across, bottom: y - up, top: y + up };
}

/** A view moved by thirds of its size. */
export function panned(view: Bounds, across: number, up: number): Bounds {
  const [x, y] = centreOf(view);
  return zoomed(view, 1, [
    x + (across * (view.right - view.left)) / 3,
    y + (up * (view.top - view.bottom)) / 3,
  ]);
}
