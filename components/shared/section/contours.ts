import { quantile, ticks } from "d3-array";
import { contours } from "d3-contour";
import { scaleLinear } from "d3-scale";
import type { Point } from "@/lib/analysis/stability/model/model";
import type { TrialGrid } from "@/lib/analysis/stability/result/result";

export interface Contour {
  factor: number;
  /** Closed rings around the centres whose factor of safety is this or lower. */
  rings: Point[][];
}

/** A grid's values lie at the middles of d3's cells. */
function cellToCoordinate(coordinates: number[]): (cell: number) => number {
  const middles = coordinates.map((_, index) => index + 0.5);
  return scaleLinear(middles, coordinates).clamp(true);
}

/** A few round contours near the minimum, where the shape of the search matters. Lowest first. */
export function factorContours({ x, y, factors }: TrialGrid): Contour[] {
  const known = factors.flat().filter((factor) => factor !== null);
  if (x.length < 2 || y.length < 2 || known.length === 0) return [];
  const lowest = Math.min(...known);
  const highest = Math.min(2 * lowest, quantile(known, 0.7) ?? lowest);
  const [station, elevation] = [cellToCoordinate(x), cellToCoordinate(y)];
  // d3 outlines what is above a threshold, so the factors are negated.
  const values = factors.flat().map((factor) => (factor === null ? -1e6 : -factor));
  const tracer = contours().size([x.length, y.length]);
  return ticks(lowest, highest, 5)
    .filter((factor) => factor > lowest)
    .map((factor) => ({
      factor,
      rings: tracer
        .contour(values, -factor)
        .coordinates.flat()
        .map((ring) => ring.map(([column, row]): Point => [station(column), elevation(row)])),
    }));
}
