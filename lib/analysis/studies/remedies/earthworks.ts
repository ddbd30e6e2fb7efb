/** The ground after each kind of earthwork, on a face that falls to the right. */
import { pairs, sum } from "d3-array";
import type { Line, Point } from "@/lib/analysis/stability";
import {
  clipLine,
  elevationAt,
  extent,
  lowerEnvelope,
  upperEnvelope,
} from "@/lib/analysis/stability/model/line";
import { type Face, pointAtLevel } from "../face";

export interface Earthwork {
  ground: Line;
  /** How far the works move the crest back and the toe out. A search gets that much more room. */
  setBack: number;
  setOut: number;
}

/** The run of the steepest line up from a point on the face that has no ground above it. */
export function steepestRun({ ground }: Face, [x0, y0]: Point): number {
  const above = ground.filter(([x, y]) => x <= x0 && y > y0);
  return Math.min(...above.map(([x, y]) => (x0 - x) / (y - y0)));
}

function levelsOf({ ground }: Face): { top: number; bottom: number } {
  const levels = ground.map(([, y]) => y);
  return { top: Math.max(...levels), bottom: Math.min(...levels) };
}

/** Keeps the section's ends, moved out by as much as the works, and any vertical face there. */
function shaped(face: Face, line: Line, setBack: number, setOut: number): Earthwork {
  const [left, right] = extent(face.ground);
  const [from, to] = [left - setBack, right + setOut];
  const inside = line.filter(([x]) => x >= from && x <= to);
  const end = (x: number): Line =>
    inside.some(([other]) => other === x) ? [] : [[x, elevationAt(line, x)]];
  return { ground: [...end(from), ...inside, ...end(to)], setBack, setOut };
}

/** Digs down to `floor`, which ends at a point on the face, and up from its other end at `run`. */
function cut(face: Face, floor: Line, run: number, setBack: number): Earthwork {
  const { top } = levelsOf(face);
  const [[x, y], [end]] = [floor[0], floor[floor.length - 1]];
  const cutLine: Line = [[x - run * (top - y), top], ...floor, [end, top]];
  return shaped(face, lowerEnvelope(face.ground, cutLine), setBack, 0);
}

/** One plane from the toe, which stays where it is. */
export function flattened(face: Face, run: number): Earthwork {
  return cut(face, [face.toe], run, Math.max(0, run - face.run) * face.height);
}

/** A level step, `depth` below the crest. The face above it moves back and keeps its slope. */
export function benched(face: Face, depth: number, width: number): Earthwork {
  const edge = pointAtLevel(face, face.crest[1] - depth) ?? face.toe;
  return cut(face, [[edge[0] - width, edge[1]], edge], steepestRun(face, edge), width);
}

/** No fill is placed steeper than this. */
const LEAST_FILL_RUN = 1;

/** Level fill against the face, `height` above the toe. Its front slopes as the face does. */
export function bermed(face: Face, height: number, width: number): Earthwork {
  const [x, y] = pointAtLevel(face, face.toe[1] + height) ?? face.crest;
  const { bottom } = levelsOf(face);
  const run = Math.max(face.run, LEAST_FILL_RUN);
  const fill: Line = [
    [x, bottom],
    [x, y],
    [x + width, y],
    [x + width + run * (y - bottom), bottom],
  ];
  const setOut = Math.max(0, x + width + run * height - face.toe[0]);
  return shaped(face, upperEnvelope(face.ground, fill), 0, setOut);
}

/** The area that is dug or filled. */
export function volumeOf(face: Face, { ground }: Earthwork): number {
  const area = (line: Line): number =>
    sum(
      pairs(clipLine(line, ...extent(ground))),
      ([[x0, y0], [x1, y1]]) => (x1 - x0) * ((y0 + y1) / 2 - face.toe[1]),
    );
  return Math.abs(area(ground) - area(face.ground));
}
