import { extent as range, pairs, sum } from "d3-array";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { asLine, clipLine, extent } from "@/lib/analysis/stability/model/line";
import type { Line, Point } from "@/lib/analysis/stability/model/model";
import type { Scene } from "./scene";

/** A part of the section, in stations and elevations; or of the drawing, in pixels. */
export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** How the section maps to the drawing. Overlays are handed one. */
export interface DrawingFrame {
  /** Station to pixel and elevation to pixel; each has `.invert`. */
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
  /** What is visible, which is at least what was asked for. */
  window: Bounds;
  box: Bounds;
  width: number;
  height: number;
  exaggeration: number;
  /** The `d` of a path through points of the section. */
  path: (points: readonly Point[]) => string;
}

/** What each part of the drawing is given. */
export interface PartProps {
  scene: Scene;
  frame: DrawingFrame;
}

/** The top margin is for labels above the crest. */
const MARGIN = { left: 48, right: 6, top: 28, bottom: 36 };
const EXAGGERATIONS = [1, 1.5, 2, 2.5, 3, 4, 5];

/** The stations that hold the bank itself, without the flat ground that a survey runs on over. */
function bankStations(ground: Line): number[] {
  const stretches = pairs(ground, ([from, y0], [to, y1]) => {
    const rise = Math.abs(y1 - y0);
    return { from, to, weight: rise && rise * Math.min(1, rise / (to - from)) };
  });
  const total = sum(stretches, ({ weight }) => weight);
  let before = 0;
  return stretches.flatMap(({ from, to, weight }) => {
    const isBank = before + weight >= 0.04 * total && before <= 0.96 * total;
    before += weight;
    return isBank ? [from, to] : [];
  });
}

/** A window that holds the bank and all that is drawn on it, with room for labels. */
export function fitWindow(scene: Scene): Bounds {
  const { ground, tips = [], casings = [], surfaces = [], loads = [], grid } = scene;
  const points: Point[] = [
    ...surfaces.flatMap(({ trace }) => trace),
    ...tips.flatMap(({ station, elevation, head }) =>
      [elevation, head ?? elevation].map((y): Point => [station, y]),
    ),
    ...casings.flatMap(({ station, top, bottom }) => [top, bottom].map((y): Point => [station, y])),
  ];
  const [first, last] = extent(ground);
  const loaded = loads.flatMap(({ from, to }) => [from, to]).filter((x) => x > first && x < last);
  const [from = first, to = last] = range([
    ...bankStations(ground),
    ...points.map(([x]) => x),
    ...loaded,
    ...(grid?.x ?? []),
  ]);
  const levels = ground.map(([, y]) => y);
  const relief = Math.max(...levels) - Math.min(...levels);
  const room = Math.max(0.08 * (to - from), surfaces.length > 0 ? 0 : relief) || 1;
  const [left, right] = [from - room, to + room];
  const elevations = (line: Line): number[] => clipLine(line, left, right).map(([, y]) => y);
  const [lowest = 0, high = 0] = range([
    ...elevations(ground),
    ...points.map(([, y]) => y),
    ...(grid?.y ?? []),
    ...(scene.riverLevel == null ? [] : [scene.riverLevel]),
  ]);
  // A base far below everything else would squash the drawing.
  const base = Math.min(...elevations(asLine(scene.base)));
  const low = Math.min(lowest, Math.max(base, lowest - 1.5 * (high - lowest || room)));
  const depth = high - low || room;
  return { left, right, bottom: low - 0.1 * depth, top: high + 0.08 * depth };
}

/** Takes the greatest round exaggeration that fits. A window that is too tall is widened. */
export function frameOf(wanted: Bounds, width: number, maxHeight = 480): DrawingFrame {
  const across = Math.max(1, width - MARGIN.left - MARGIN.right);
  const limit = maxHeight - MARGIN.top - MARGIN.bottom;
  const rise = wanted.top - wanted.bottom;
  const trueHeight = (across * rise) / (wanted.right - wanted.left);
  const comfortable = Math.min(limit, Math.max(200, 0.56 * across));
  const exaggeration = EXAGGERATIONS.findLast((e) => e * trueHeight <= comfortable) ?? 1;
  const tall = Math.round(Math.max(110, Math.min(limit, trueHeight * exaggeration)));
  const scale = Math.min(across / (wanted.right - wanted.left), tall / (rise * exaggeration));
  const moreRun = (across / scale - (wanted.right - wanted.left)) / 2;
  const moreRise = (tall / (scale * exaggeration) - rise) / 2;
  const window = {
    left: wanted.left - moreRun,
    right: wanted.right + moreRun,
    bottom: wanted.bottom - moreRise,
    top: wanted.top + moreRise,
  };
  const box = { ...MARGIN, right: MARGIN.left + across, bottom: MARGIN.top + tall };
  const x = scaleLinear([window.left, window.right], [box.left, box.right]);
  const y = scaleLinear([window.bottom, window.top], [box.bottom, box.top]);
  const path = (points: readonly Point[]): string =>
    points.map(([px, py], i) => `${i ? "L" : "M"}${x(px).toFixed(1)},${y(py).toFixed(1)}`).join("");
  return { x, y, window, box, width, height: box.bottom + MARGIN.bottom, exaggeration, path };
}

/** The station and elevation under a pointer, for an event on any element of the drawing. */
export function pointerAt(
  event: { clientX: number; clientY: number; currentTarget: Element },
  frame: DrawingFrame,
): Point {
  const drawing = event.currentTarget.closest("[data-section]") ?? event.currentTarget;
  const { left, top, width } = drawing.getBoundingClientRect();
  const scale = frame.width / width;
  return [
    frame.x.invert((event.clientX - left) * scale),
    frame.y.invert((event.clientY - top) * scale),
  ];
}
