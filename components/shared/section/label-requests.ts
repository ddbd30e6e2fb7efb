/** The drawing's labels, in the order in which they are placed. */
import { greatest } from "d3-array";
import { INK, MUTED, WATER } from "@/components/shared/charts/colors";
import { STATUS_WORDS, type Status } from "@/components/shared/ui/status";
import { clipLine, elevationAt, extent } from "@/lib/analysis/stability/model/line";
import type { Line, Point } from "@/lib/analysis/stability/model/model";
import { formatFactor, formatNumber, formatPlain, formatQuantity } from "@/lib/common/format";
import type { Contour } from "./contours";
import type { Bounds, DrawingFrame } from "./frame";
import { riverReaches, strataAt } from "./geometry";
import { drawnSurfaces, LOAD_HEIGHT, visibleLoad } from "./mechanics";
import { boxAround, type LabelRequest } from "./place-labels";
import type { DrawnSurface, Scene } from "./scene";

export interface Label extends LabelRequest {
  /** In bold. */
  lead: string;
  text: string;
  color: string;
  size: number;
  /** Set in a pill of this status's colours. */
  pill?: Status | "plain";
}

/** In pixels: a phone, where type is smaller. */
const NARROW = 480;
/** In square pixels of the drawing. With less for each tip, their heads would bury it. */
const ROOM_FOR_HEAD = 6500;
/** In pixels, of the boldest line. */
const HALF_STROKE = 2;

type LabelSpec = Pick<Label, "lead" | "text" | "anchors" | "fit"> & Partial<Label>;

/** Text cannot be measured on the server, so its width is estimated, generously. */
function label({ size = 11, color = INK, ...spec }: LabelSpec): Label {
  const { lead, text, pill } = spec;
  const width = size * (0.66 * lead.length + 0.57 * text.length + (lead && text ? 0.3 : 0));
  return {
    size,
    color,
    width: width + (pill ? 14 : 2),
    height: size + (pill ? 10 : 3),
    ...spec,
  };
}

function crosses(
  line: Line,
  { left, right, top, bottom }: Bounds,
  { x, y }: DrawingFrame,
): boolean {
  if (line.length < 2) return false;
  const [first, last] = extent(line);
  const [from, to] = [Math.max(first, x.invert(left)), Math.min(last, x.invert(right))];
  if (!(from <= to)) return false;
  const pixels = clipLine(line, from, to).map(([, level]) => y(level));
  return Math.min(...pixels) < bottom + HALF_STROKE && Math.max(...pixels) > top - HALF_STROKE;
}

function surfaceLabels(surfaces: DrawnSurface[], { x, y, width }: DrawingFrame): Label[] {
  return surfaces.flatMap(({ trace, factorOfSafety, status, secondary }) => {
    if (factorOfSafety === undefined) return [];
    // Above the scarp or the toe, it hides nothing in the ground.
    const ends = [trace[0], trace[trace.length - 1]].sort((a, b) => b[1] - a[1]);
    const anchors = (secondary ? ends.reverse() : ends).map(([station, level]): Point => [
      x(station),
      y(level),
    ]);
    return label({
      lead: factorOfSafety === null ? "" : formatFactor(factorOfSafety),
      text: status ? STATUS_WORDS[status] : factorOfSafety === null ? "No answer" : "",
      size: secondary || width < NARROW ? 11 : 13,
      pill: status ?? "plain",
      anchors,
      fit: "above",
    });
  });
}

function instrumentLabels(scene: Scene, frame: DrawingFrame): Label[] {
  const { x, y, width, box } = frame;
  const traces = drawnSurfaces(scene).flatMap(({ trace, secondary }) => (secondary ? [] : [trace]));
  const decimals = scene.unit === "m" ? 2 : 1;
  const size = width < NARROW ? 10 : 11;
  // From the top down, so that the labels of a nest keep the order of its tips.
  const highestFirst = (scene.tips ?? []).toSorted((a, b) => b.elevation - a.elevation);
  const room = ((box.right - box.left) * (box.bottom - box.top)) / highestFirst.length;
  const tips = highestFirst.map(({ id, station, elevation, head }) =>
    label({
      lead: id,
      text: head === undefined || room < ROOM_FOR_HEAD ? "" : formatNumber(head, decimals),
      anchors: [[x(station), y(elevation)]],
      fit: "beside",
      prefers: (place) => !traces.some((trace) => crosses(trace, place, frame)),
      size,
    }),
  );
  const unit = scene.displacement?.unit;
  const casings = (scene.casings ?? []).map(({ id, station, top, profile = [] }) => {
    const moved = greatest(profile, ([displacement]) => Math.abs(displacement))?.[0];
    return label({
      lead: id,
      text: moved === undefined ? "" : formatQuantity(moved, unit, unit === "mm" ? 0 : 1),
      anchors: [[x(station), y(top)]],
      fit: "above",
      size,
    });
  });
  return [...tips, ...casings];
}

function riverLabels(scene: Scene, { x, y, window }: DrawingFrame): Label[] {
  const [reach] = riverReaches(scene, window);
  if (!reach || scene.riverLevel == null) return [];
  const [left, right] = reach;
  const text = formatNumber(scene.riverLevel, scene.unit === "m" ? 2 : 1);
  const pixel = right === window.right ? x(right) - 38 : x(left) + 38;
  const anchors: Point[] = [[pixel, y(scene.riverLevel) + 4]];
  return [label({ lead: "River", text, color: WATER, anchors, fit: "above" })];
}

function loadLabels({ loads = [], ground, stressUnit = "" }: Scene, frame: DrawingFrame): Label[] {
  return loads.flatMap((load) => {
    const reach = visibleLoad(load, frame);
    if (!reach) return [];
    const middle = (reach[0] + reach[1]) / 2;
    const top = frame.y(elevationAt(ground, middle)) - LOAD_HEIGHT + 5;
    const text = `${formatPlain(load.pressure)} ${stressUnit}`;
    return label({ lead: "", text, anchors: [[frame.x(middle), top]], fit: "above" });
  });
}

/** Along the window, in the order that they are tried: the ends first, where least goes on. */
const LAYER_LABEL_SHARES = [0.06, 0.1, 0.14, 0.93, 0.85, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.78];

/** A layer is named inside itself, where no line runs through the name. The legend names them all. */
function layerLabels(scene: Scene, frame: DrawingFrame): Label[] {
  const { x, y, window } = frame;
  const places = new Map<string, Point[]>();
  for (const depth of [22, 44]) {
    for (const share of LAYER_LABEL_SHARES) {
      const station = window.left + share * (window.right - window.left);
      for (const stratum of strataAt(scene, station).slice(0, -1)) {
        const [top, bottom] = [y(stratum.top), y(Math.max(stratum.bottom, window.bottom))];
        if (bottom - top < 16) continue;
        const place: Point = [x(station), Math.min((top + bottom) / 2, top + depth)];
        places.set(stratum.label, [...(places.get(stratum.label) ?? []), place]);
      }
    }
  }
  const lines = [
    scene.ground,
    ...drawnSurfaces(scene).map(({ trace }) => trace),
    ...(scene.piezometricLines ?? []).map(({ line }) => line),
  ];
  const color = "var(--color-soil-edge)";
  return [...places].map(([text, anchors]) => {
    const name = label({ lead: "", text, color, anchors, fit: "on" });
    const isClear = (anchor: Point): boolean =>
      !lines.some((line) => crosses(line, boxAround(anchor, name.width, name.height), frame));
    return { ...name, anchors: anchors.filter(isClear) };
  });
}

function contourLabels(contours: readonly Contour[], { x, y }: DrawingFrame): Label[] {
  return contours.map(({ factor, rings }) => {
    const anchors = rings.flat().map(([station, level]): Point => [x(station), y(level)]);
    anchors.sort((a, b) => b[1] - a[1]);
    const text = formatPlain(factor);
    return label({ lead: "", text, color: MUTED, size: 10, anchors, fit: "on" });
  });
}

export function labelsOf(scene: Scene, contours: readonly Contour[], frame: DrawingFrame): Label[] {
  const surfaces = drawnSurfaces(scene);
  const isCrowded = frame.width < NARROW && (scene.tips?.length ?? 0) > 2;
  return [
    ...loadLabels(scene, frame),
    ...surfaceLabels(
      surfaces.filter(({ secondary }) => !secondary),
      frame,
    ),
    ...instrumentLabels(scene, frame),
    ...riverLabels(scene, frame),
    ...surfaceLabels(
      surfaces.filter(({ secondary }) => secondary && !isCrowded),
      frame,
    ),
    ...contourLabels(contours, frame),
    ...(isCrowded ? [] : layerLabels(scene, frame)),
  ];
}
