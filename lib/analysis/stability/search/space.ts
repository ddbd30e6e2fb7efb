import { SLIGHT_REVERSAL, SMALL_M_ALPHA, SOLVERS } from "../methods/solve";
import { clipLine, extent, raiseLine, upperEnvelope } from "../model/line";
import type { Line, Method, Point, SearchSurface } from "../model/model";
import { failed } from "../result/failure";
import { orient, type Section } from "../section/section";
import { cutSlices, DEFAULT_SLICES } from "../slices/slicer";
import { SliceTable } from "../slices/table";
import { isStepped, spansBelow, type Slip, type Extent } from "../surfaces/slip";
import { GroundPath } from "./ground-path";

/** Without a minimum depth, this share of the section's height: anything shallower is a surficial failure. */
const DEFAULT_DEPTH = 0.01;

/**
 * A search that is free to bend a surface would bend it to gain from shear that acts the wrong way,
 * so it is charged this many times the gain. A flat refusal would leave it no slope to come back by.
 */
const REVERSAL_PENALTY = 4;

function heightOf({ model: { ground }, base }: Section): number {
  const levels = ground.map(([, y]) => y);
  const top = Math.max(...levels);
  return top - Math.min(...levels) || top - Math.min(...base.map(([, y]) => y));
}

/** Ground steeper than 1 in 10 is a slope, and not the flat behind its crest or before its toe. */
const isSlope = ([from, to]: Line): boolean =>
  Math.abs(to[1] - from[1]) > 0.1001 * (to[0] - from[0]);

/** The ground, run on level past an end that stops on a slope, and to cover the caller's ranges. */
function groundCovering(ground: Line, height: number, ranges: Extent[]): Line {
  const [left, right] = extent(ground);
  const from = Math.min(isSlope(ground) ? left - 2 * height : left, ...ranges.flat());
  const to = Math.max(isSlope(ground.slice(-2)) ? right + 2 * height : right, ...ranges.flat());
  const before: Line = from < left ? [[from, ground[0][1]]] : [];
  const after: Line = to > right ? [[to, ground[ground.length - 1][1]]] : [];
  return [...before, ...ground, ...after];
}

/** Where a search may look in one section, and how it scores what it tries. */
export class SearchSpace {
  readonly ground: GroundPath;
  /** Distances along the ground. */
  readonly entry: Extent;
  readonly exit: Extent;
  readonly height: number;
  readonly minimumDepth: number;
  /** A surface must reach below this line, to be deep enough. */
  readonly ceiling: Line;
  /** Whether a surface must touch its floor. */
  readonly tangent: boolean;
  readonly slices: number;
  /**
   * The base first, then each layer's bottom; or only the bottom of the tangent layer. A critical
   * surface often rests on one of these, so each is searched as a bound of its own.
   */
  readonly floors: Line[];
  readonly table: SliceTable;
  trials = 0;

  constructor(
    readonly section: Section,
    readonly limits: SearchSurface,
  ) {
    const [entry, exit] = [limits.entry, limits.exit].map(
      (range) => range && (range.map((x) => orient(section, x)).sort((a, b) => a - b) as Extent),
    );
    const ranges = [entry, exit].filter((range) => range !== undefined);
    this.height = heightOf(section);
    this.ground = new GroundPath(groundCovering(section.model.ground, this.height, ranges));
    this.entry = entry ? this.ground.span(entry) : [0, this.ground.length];
    this.exit = exit ? this.ground.span(exit) : [0, this.ground.length];
    this.minimumDepth = Math.max(
      limits.minimumDepth ?? DEFAULT_DEPTH * this.height,
      1.01 * (section.crack?.depth ?? 0),
      1e3 * section.tolerance,
    );
    this.ceiling = raiseLine(this.ground.points, -this.minimumDepth);
    this.tangent = limits.tangentLayer !== undefined;
    this.slices = section.model.slices ?? DEFAULT_SLICES;
    this.floors = this.findFloors();
    this.table = new SliceTable(section);
  }

  private findFloors(): Line[] {
    const { model, base, tolerance } = this.section;
    const [left, right] = extent(this.ground.points);
    const bottoms = [base];
    for (const { top = [] } of model.layers.slice(1).reverse()) {
      // A point on a boundary is in the layer below it, so a floor lies just above.
      bottoms.push(upperEnvelope(bottoms[bottoms.length - 1], raiseLine(top, 100 * tolerance)));
    }
    const floors = bottoms.map((line) => clipLine(line, left - this.height, right + this.height));
    const tangent = model.layers.findIndex(({ name }) => name === this.limits.tangentLayer);
    return this.tangent ? [floors[floors.length - 1 - tangent]] : floors;
  }

  /** Where a surface starts, for a distance along the ground: there, or at the foot of the crack. */
  entryAt(distance: number): Point {
    const point = this.ground.pointAt(distance);
    const { crack } = this.section;
    return crack ? [point[0], point[1] - crack.depth] : point;
  }

  /** Whether a surface is deep enough, and lies underground with no step from end to end. */
  admits(slip: Slip): boolean {
    const { stretches } = slip;
    const { model, tolerance } = this.section;
    const slack = 1e3 * tolerance;
    const masses = spansBelow(stretches, model.ground, tolerance);
    return (
      masses.length === 1 &&
      masses[0][0] - stretches[0].x0 < slack &&
      stretches[stretches.length - 1].x1 - masses[0][1] < slack &&
      !isStepped(slip, slack) &&
      spansBelow(stretches, this.ceiling, 0).length > 0
    );
  }

  /**
   * Water in a crack just behind a vertical face pushes over a sheet of soil that weighs nothing.
   * That is no slide, yet its factor of nearly zero would win every search.
   */
  private isColumn(): boolean {
    const { crack } = this.section;
    const { x, count } = this.table;
    return crack !== undefined && crack.waterFraction > 0 && x[count] - x[0] < crack.depth / 2;
  }

  /** The factor of safety of a trial surface, or Infinity if it has none that can be trusted. */
  score(slip: Slip | undefined, method: Method, slices: number): number {
    if (!slip || cutSlices(this.table, slip, slices)) return Infinity;
    if (this.isColumn()) return Infinity;
    this.trials++;
    const balance = SOLVERS[method](this.table);
    if (failed(balance) || balance.leastMAlpha < SMALL_M_ALPHA) return Infinity;
    const excess = slip.circle ? 0 : Math.max(0, balance.reversal - 0.9 * SLIGHT_REVERSAL);
    return balance.factor * (1 + REVERSAL_PENALTY * excess);
  }
}
