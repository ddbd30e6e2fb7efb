import type { Point } from "@/lib/analysis/stability/model/model";
import type { Bounds } from "./frame";

export interface LabelRequest {
  width: number;
  height: number;
  /** The pixels that it may point at, the best first. */
  anchors: Point[];
  /** "on" covers an anchor, or is left out. The others move further off until they find room. */
  fit: "on" | "above" | "beside";
  /** A place that passes this is taken before a nearer one, if it is still close to the anchor. */
  prefers?: (box: Bounds) => boolean;
}

export interface Placement {
  box: Bounds;
  anchor: Point;
}

const GAPS = [7, 12, 18, 25, 33, 43, 55, 70, 90];
const CLOSE_GAPS = GAPS.slice(0, 4);
/** Directions from an anchor, in the order that they are preferred. */
const DIRECTIONS: Record<"above" | "beside", Point[]> = {
  above: [0, 1, -1].map((dx) => [dx, -1]),
  beside: [0, 1, -1].flatMap((dy) =>
    (dy === 0 ? [1, -1] : [0, 1, -1]).map((dx): Point => [dx, dy]),
  ),
};

export function boxAround([x, y]: Point, width: number, height: number): Bounds {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function inside(a: Bounds, b: Bounds): boolean {
  return a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
}

function* places(
  { width, height, anchors, fit }: LabelRequest,
  gaps: number[],
): Generator<Placement> {
  if (fit === "on") {
    for (const anchor of anchors) yield { anchor, box: boxAround(anchor, width, height) };
    return;
  }
  for (const gap of gaps) {
    for (const anchor of anchors) {
      for (const [dx, dy] of DIRECTIONS[fit]) {
        // Level with a distant tip, a label would seem to name a nearer one.
        if (dy === 0 && gap > GAPS[1]) continue;
        const reach = dx && dy ? 0.7 * gap : gap;
        const x = anchor[0] + dx * (reach + width / 2);
        const y = anchor[1] + dy * (reach + height / 2);
        yield { anchor, box: boxAround([x, y], width, height) };
      }
    }
  }
}

function* candidates(request: LabelRequest): Generator<Placement> {
  const { prefers } = request;
  if (prefers) yield* [...places(request, CLOSE_GAPS)].filter(({ box }) => prefers(box));
  yield* places(request, GAPS);
}

/** Gives each label in turn its best free place, or null where the drawing has none left. */
export function placeLabels(
  requests: readonly LabelRequest[],
  area: Bounds,
  obstacles: readonly Bounds[],
  isAboveGround: (box: Bounds) => boolean,
): (Placement | null)[] {
  const taken = [...obstacles];
  return requests.map((request) => {
    for (const candidate of candidates(request)) {
      const { box } = candidate;
      if (!inside(box, area) || taken.some((other) => overlap(box, other))) continue;
      if (request.fit === "above" && !isAboveGround(box)) continue;
      taken.push(box);
      return candidate;
    }
    return null;
  });
}
