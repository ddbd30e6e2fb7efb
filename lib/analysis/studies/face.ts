/** Where a bank's face is. Studies that reshape it work on ground that falls to the right. */
import type { Line, Model, Point, Solution } from "@/lib/analysis/stability";
import { elevationAt, extent, mirrorLine } from "@/lib/analysis/stability/model/line";
import type { Direction } from "@/lib/analysis/stability/section/section";
import { Refusal } from "@/lib/common/errors";
import { notApplicable } from "./evaluate";

export interface Face {
  /** The way that the caller's bank falls. */
  direction: Direction;
  /** These are mirrored where that is to the left. */
  ground: Line;
  crest: Point;
  toe: Point;
  height: number;
  /** The run for each unit of rise, from toe to crest. */
  run: number;
}

/** Turns a line of the model into one of its face, and back. */
export function orient(direction: Direction, line: Line): Line {
  return direction === "left" ? mirrorLine(line) : line;
}

export function orientX(direction: Direction, x: number): number {
  return direction === "left" ? 0 - x : x;
}

export function riverSideOf({ riverSide, ground }: Model): Direction {
  return riverSide ?? (ground[0][1] < ground[ground.length - 1][1] ? "left" : "right");
}

/** The two points between which the ground falls most, beyond what `gradient` would account for. */
function greatestFall(ground: Line, gradient: number): [Point, Point] {
  const level = ([x, y]: Point): number => y + gradient * x;
  let top = ground[0];
  let best: [Point, Point] = [top, top];
  for (const point of ground) {
    if (level(point) >= level(top)) top = point;
    if (level(top) - level(point) > level(best[0]) - level(best[1])) best = [top, point];
  }
  return best;
}

/** Ground at the top or the foot that is this much gentler than the whole is not part of the face. */
const GENTLE = 0.5;

/** The face that falls in a direction. `toe` is a station of the model, to overrule what is found. */
export function faceOf(model: Model, direction: Direction, toe?: number): Face {
  const ground = orient(direction, model.ground);
  const [top, foot] = greatestFall(ground, 0);
  const gradient = (top[1] - foot[1]) / (foot[0] - top[0]);
  const [crest, found] = Number.isFinite(gradient)
    ? greatestFall(ground, GENTLE * gradient)
    : [top, foot];
  const x = toe === undefined ? found[0] : orientX(direction, toe);
  const lower: Point = toe === undefined ? found : [x, elevationAt(ground, x)];
  const height = crest[1] - lower[1];
  if (toe !== undefined && (height <= 0 || x < crest[0] || x > extent(ground)[1])) {
    throw new Refusal("invalid", "The toe must be on the section, below the crest of the bank.");
  }
  if (height <= 0) {
    throw notApplicable(`This study needs a slope, and no ground falls to the ${direction}.`);
  }
  return { direction, ground, crest, toe: lower, height, run: (x - crest[0]) / height };
}

/** The point nearest to the toe at which the ground reaches a level, going up the face. */
export function pointAtLevel({ ground, toe }: Face, level: number): Point | undefined {
  const face: Line = [
    ...ground.filter(([x, y]) => x < toe[0] || (x === toe[0] && y > toe[1])),
    toe,
  ];
  const i = face.findLastIndex(([, y]) => y >= level);
  if (i < 0 || i === face.length - 1) return face[i];
  const [[x0, y0], [x1, y1]] = [face[i], face[i + 1]];
  return [x0 + ((x1 - x0) * (y0 - level)) / (y0 - y1), level];
}

/** The stations at which a slip surface leaves the ground: its upper end, then its lower. */
export function endsOf({ trace, direction }: Solution): number[] {
  const ends = [trace[0][0], trace[trace.length - 1][0]];
  return direction === "right" ? ends : ends.reverse();
}
