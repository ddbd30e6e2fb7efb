import type { Line, Point } from "../model/model";
import type { Extent } from "../surfaces/slip";

/** The ground measured by distance along it, so that a search can end a surface on a vertical face. */
export class GroundPath {
  /** The distance to each point. */
  readonly distances: number[] = [0];

  constructor(readonly points: Line) {
    for (let i = 1; i < points.length; i++) {
      const step = Math.hypot(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]);
      this.distances.push(this.distances[i - 1] + step);
    }
  }

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  /** The index of the point that ends the segment at this distance. */
  segmentAt(distance: number): number {
    let low = 1;
    let high = this.points.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.distances[middle] > distance) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  pointAt(distance: number): Point {
    const i = this.segmentAt(distance);
    const from = this.points[i - 1];
    const to = this.points[i];
    if (distance >= this.distances[i]) return to;
    const share = (distance - this.distances[i - 1]) / (this.distances[i] - this.distances[i - 1]);
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  }

  /** The distance to x: at a vertical face, to its start or its end. */
  distanceTo(x: number, face: "start" | "end" = "start"): number {
    const { points, distances } = this;
    const i = points.findIndex(([at]) => (face === "start" ? at >= x : at > x));
    if (i <= 0) return i === 0 ? 0 : this.length;
    const share = (x - points[i - 1][0]) / (points[i][0] - points[i - 1][0]);
    return distances[i - 1] + share * (distances[i] - distances[i - 1]);
  }

  /** The distances that a range of x covers. */
  span([from, to]: Extent): Extent {
    return [this.distanceTo(from), this.distanceTo(to, "end")];
  }
}
