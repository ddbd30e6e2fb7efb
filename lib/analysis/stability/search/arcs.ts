import type { Line } from "../model/model";
import type { Section } from "../section/section";
import {
  clipStretch,
  followLine,
  spansBelow,
  type Slip,
  type Extent,
  type Stretch,
} from "../surfaces/slip";
import { Chord, deepestAbove } from "./chord";
import { clamp } from "./descent";
import type { SearchSpace } from "./space";

/** Flatter arcs than this are planes, and their centres are too far off to compute with. */
const FLATTEST = 1e-3;

/**
 * An arc starts at the foot of any crack. Its circle is the same slide only if, behind that, it
 * rises to the ground without being as deep again, and without cutting the base.
 */
function opensAtEntry(
  { crack, model, base, tolerance }: Section,
  { x0, y0, arc }: Stretch,
): boolean {
  if (!crack || !arc) return true;
  const behind = { x0: arc.x - arc.radius, y0: arc.y, x1: x0, y1: y0, arc };
  const buried = spansBelow([behind], model.ground, tolerance).at(-1);
  if (!buried) return true;
  const rise = [clipStretch(behind, ...buried)];
  return [crack.bottom, base].every((line) => spansBelow(rise, line, tolerance).length === 0);
}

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
    const chord = new Chord(space.entryAt(entry), ground.pointAt(exit));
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
      return opensAtEntry(space.section, arc) ? { stretches: [arc], circle: arc.arc } : undefined;
    }
    const bulge = deepest + (depth - 1) * (steepest - deepest);
    if (bulge < shallowest) return undefined;
    const arc = chord.arc(bulge);
    const slip = followLine(arc, floor, space.section.tolerance);
    return space.admits(slip) && opensAtEntry(space.section, arc) ? slip : undefined;
  }

  /** The depth, among the arcs above `floor`, of the one that rests on a higher floor. */
  depthOf(higher: Line, floor: Line): number {
    const { shallowest, steepest } = this;
    const [upper, lower] = [higher, floor].map((line) => Math.min(this.restingOn(line), steepest));
    return lower > shallowest ? (upper - shallowest) / (lower - shallowest) : 0;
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

function depthRange({ tangent, limits, floors }: SearchSpace, floor: Line): Extent {
  if (tangent) return [1, 1];
  return [0, limits.composite && floor === floors[0] ? 2 : 1];
}

/** The circle at `[entry, exit, depth]`, which is first moved into bounds. */
export function circleAt(space: SearchSpace, floor: Line, at: number[]): Slip | undefined {
  at[0] = clamp(at[0], space.entry);
  at[1] = clamp(at[1], space.exit);
  at[2] = clamp(at[2], depthRange(space, floor));
  return new Arcs(space, at[0], at[1]).at(floor, at[2]);
}
