import type { Line } from "../model";
import { followLine, type Slip } from "../surfaces/slip";
import { Chord, deepestAbove } from "./chord";
import type { SearchSpace } from "./space";

/** Flatter arcs than this are planes, and their centres are too far off to compute with. */
const FLATTEST = 1e-3;

/** The trial circles between two distances along the ground. */
export class Arcs {
  private readonly chord: Chord;
  private readonly shallowest: number = NaN;
  private readonly steepest: number = NaN;
  /** The floor last asked about, and the arc that rests on it. */
  private floor: Line | undefined = undefined;
  private resting = NaN;

  constructor(
    private readonly space: SearchSpace,
    entry: number,
    exit: number,
  ) {
    const { ground, ceiling, section } = space;
    const chord = new Chord(ground.pointAt(entry), ground.pointAt(exit));
    const wide = chord.exit[0] - chord.entry[0] > 1e4 * section.tolerance;
    let bulge = wide ? Math.max(FLATTEST, deepestAbove(chord, ceiling, 0)) : Infinity;
    for (let i = ground.segmentAt(entry); ground.distances[i] < exit; i++) {
      // A hair below each corner, since an arc that touches one is two masses.
      const corner = ground.points[i];
      bulge = Math.max(bulge, chord.through([corner[0], corner[1] - 100 * section.tolerance]));
    }
    this.chord = chord;
    this.shallowest = bulge;
    this.steepest = wide ? chord.steepest() : 0;
  }

  /**
   * Depth runs from 0, the shallowest arc that is allowed, to 1, the deepest that neither overhangs
   * nor cuts the floor; and on to 2 for composite surfaces, which follow the floor.
   */
  at(floor: Line, depth: number): Slip | undefined {
    const { space, chord, shallowest, steepest } = this;
    if (shallowest > steepest) return undefined;
    const resting = this.restingOn(floor);
    if (space.tangent && resting > steepest) return undefined;
    const deepest = Math.min(resting, steepest);
    if (depth <= 1) {
      if (deepest < shallowest) return undefined;
      const arc = chord.arc(shallowest + depth * (deepest - shallowest));
      return { stretches: [arc], circle: arc.arc };
    }
    const bulge = deepest + (depth - 1) * (steepest - deepest);
    if (bulge < shallowest) return undefined;
    const slip = followLine(chord.arc(bulge), floor, space.section.tolerance);
    return space.admits(slip) ? slip : undefined;
  }

  /** Whether an arc reaches the floor before it overhangs. */
  reaches(floor: Line): boolean {
    return this.restingOn(floor) <= this.steepest;
  }

  private restingOn(floor: Line): number {
    if (floor !== this.floor) {
      this.floor = floor;
      this.resting = deepestAbove(this.chord, floor, this.space.section.tolerance);
    }
    return this.resting;
  }
}
