import type { Line, Point } from "./model";

/** The elevation at x of the straight line through two points. */
export function interpolate(from: Point, to: Point, x: number): number {
  return from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]);
}

/** The index of the first point beyond x, or at x too when `inclusive`. */
function firstBeyond(line: Line, x: number, inclusive: boolean): number {
  let low = 0;
  let high = line.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (line[middle][0] > x || (inclusive && line[middle][0] === x)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A line's elevation, level beyond its ends. At a vertical face, the elevation on `side` of it. */
export function elevationAt(line: Line, x: number, side: "left" | "right" = "right"): number {
  const next = firstBeyond(line, x, side === "left");
  if (next === 0) return line[0][1];
  if (next === line.length) return line[next - 1][1];
  return line[next][0] === x ? line[next][1] : interpolate(line[next - 1], line[next], x);
}

/** The least and greatest x of a line. */
export function extent(line: Line): [number, number] {
  return [line[0][0], line[line.length - 1][0]];
}

/** A level or a line, as a line. */
export function asLine(level: number | Line): Line {
  return typeof level === "number" ? [[0, level]] : level;
}

/** The line reflected in x = 0, still from left to right. */
export function mirrorLine(line: Line): Line {
  return line.map(([x, y]): Point => [0 - x, y]).reverse();
}

/** The part of a line between two stations, extended level where it is shorter. */
export function clipLine(line: Line, from: number, to: number): Line {
  return [
    [from, elevationAt(line, from)],
    ...line.filter(([x]) => x > from && x < to),
    [to, elevationAt(line, to, "left")],
  ];
}

/** In ascending order, every x at which one of the lines has a corner or two of them cross. */
export function breakpoints(lines: Line[]): number[] {
  const corners = ascending(lines.flatMap((line) => line.map(([x]) => x)));
  const crossings: number[] = [];
  for (let i = 1; i < corners.length; i++) {
    const [from, to] = [corners[i - 1], corners[i]];
    const left = lines.map((line) => elevationAt(line, from));
    const right = lines.map((line) => elevationAt(line, to, "left"));
    for (let a = 0; a < lines.length; a++) {
      for (let b = 0; b < a; b++) {
        const [before, after] = [left[a] - left[b], right[a] - right[b]];
        if (before * after < 0) crossings.push(from + ((to - from) * before) / (before - after));
      }
    }
  }
  return ascending([...corners, ...crossings]);
}

function ascending(values: number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** The line whose level follows from those of others, by a rule that bends only where they cross. */
export function combineLines(lines: Line[], rule: (...levels: number[]) => number): Line {
  return breakpoints(lines).flatMap((x): Line => {
    const left = rule(...lines.map((line) => elevationAt(line, x, "left")));
    const right = rule(...lines.map((line) => elevationAt(line, x)));
    return (left === right ? [left] : [left, right]).map((y) => [x, y]);
  });
}

/** The line that follows the lowest of the lines everywhere. */
export function lowerEnvelope(...lines: Line[]): Line {
  return combineLines(lines, Math.min);
}

/** The line that follows the highest of the lines everywhere. */
export function upperEnvelope(...lines: Line[]): Line {
  return combineLines(lines, Math.max);
}

/** The line moved up, or down for a negative rise. */
export function raiseLine(line: Line, rise: number): Line {
  return line.map(([x, y]) => [x, y + rise]);
}
