import { elevationAt, interpolate } from "../model/line";
import type { Line, Point } from "../model/model";
import type { Stretch } from "../surfaces/slip";

/**
 * The circles through two points differ only in how far their centre is above the chord. This
 * works in the bulge, tan(θ/4) for an arc of angle θ: 0 for the chord and 1 for a semicircle.
 */
export class Chord {
  // Fields that start as numbers are stored as numbers, which saves a search much garbage.
  readonly x: number = NaN;
  readonly y: number = NaN;
  readonly half: number = NaN;
  /** The unit normal, upwards. */
  readonly normalX: number = NaN;
  readonly normalY: number = NaN;

  constructor(
    readonly entry: Point,
    readonly exit: Point,
  ) {
    const run = exit[0] - entry[0];
    const rise = exit[1] - entry[1];
    this.x = entry[0] + run / 2;
    this.y = entry[1] + rise / 2;
    this.half = Math.sqrt(run * run + rise * rise) / 2;
    this.normalX = -rise / (2 * this.half);
    this.normalY = run / (2 * this.half);
  }

  private bulgeAt(centreHeight: number): number {
    return this.half / (Math.sqrt(this.half ** 2 + centreHeight ** 2) + centreHeight);
  }

  /** The arc whose higher end is vertical. Any deeper one overhangs. */
  steepest(): number {
    return this.bulgeAt((this.half * Math.abs(this.normalX)) / this.normalY);
  }

  /** The arc through a point, or 0 if that is not below the chord. */
  through(point: Point): number {
    const dx = point[0] - this.x;
    const dy = point[1] - this.y;
    const below = -(dx * this.normalX + dy * this.normalY);
    return below > 0 ? this.bulgeAt((this.half ** 2 - dx * dx - dy * dy) / (2 * below)) : 0;
  }

  /** The arc that touches a segment between its ends, or Infinity if none does. */
  touching(from: Point, to: Point, tolerance: number): number {
    const length = Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);
    const upX = (from[1] - to[1]) / length;
    const upY = (to[0] - from[0]) / length;
    const clearance = (this.x - from[0]) * upX + (this.y - from[1]) * upY;
    const cos = upX * this.normalX + upY * this.normalY;
    // How much nearer the segment one end is than the chord's middle, and the other farther.
    const tilt = this.half * Math.abs(upX * this.normalY - upY * this.normalX);
    if (clearance <= 0 || clearance - tilt < -tolerance) return Infinity;
    const ends = Math.max(0, clearance ** 2 - tilt ** 2);
    const height = (this.half ** 2 - clearance ** 2) / (clearance * cos + Math.sqrt(ends));
    const x = this.x + height * this.normalX - (clearance + height * cos) * upX;
    const slack = 1e-6 * this.half;
    return x >= from[0] - slack && x <= to[0] + slack ? this.bulgeAt(height) : Infinity;
  }

  arc(bulge: number): Stretch {
    const height = (this.half * (1 / bulge - bulge)) / 2;
    const arc = {
      x: this.x + height * this.normalX,
      y: this.y + height * this.normalY,
      radius: height + this.half * bulge,
    };
    return { x0: this.entry[0], y0: this.entry[1], x1: this.exit[0], y1: this.exit[1], arc };
  }
}

/** The deepest arc that stays above a floor; 0 if the floor rises to the chord. */
export function deepestAbove(chord: Chord, floor: Line, tolerance: number): number {
  const { entry, exit } = chord;
  // Where the ground runs along the floor, there is no room below a chord at all.
  if (elevationAt(floor, chord.x) >= chord.y - tolerance) return 0;
  let bulge = Infinity;
  for (let i = 1; i < floor.length && floor[i - 1][0] < exit[0] && bulge > 0; i++) {
    const from = floor[i - 1];
    const to = floor[i];
    if (to[0] <= entry[0]) continue;
    if (to[0] < exit[0]) bulge = Math.min(bulge, chord.through(to));
    if (to[0] === from[0]) continue;
    if (from[0] <= entry[0] && interpolate(from, to, entry[0]) > entry[1] + tolerance) return 0;
    if (to[0] >= exit[0] && interpolate(from, to, exit[0]) > exit[1] + tolerance) return 0;
    bulge = Math.min(bulge, chord.touching(from, to, tolerance));
  }
  return bulge;
}
