import type { Failure } from "../failure";
import { elevationAt, mirrorLine } from "../line";
import { BALANCE_BOTH } from "../methods/solve";
import type { CircleSurface, Method, Model, PolylineSurface, SearchSurface } from "../model";
import type { TrialGrid } from "../result";
import { orient, type Direction, type Section, type Sections } from "../section/section";
import { circleMasses } from "../surfaces/given";
import type { Slip } from "../surfaces/slip";
import { doubt, type Warning } from "../warning";
import { CircleSearch, searchCircles, type Found } from "./circles";
import { edgeWarnings } from "./edges";
import { trialGrid } from "./grid";
import { byFactor } from "./minimise";
import { searchNoncircular } from "./noncircular";
import { cornersOf } from "./polylines";
import { SearchSpace } from "./space";

export interface Critical {
  section: Section;
  slip: Slip;
  /** The slip in the caller's coordinates, as a surface that can be analysed again. */
  surface: CircleSurface | PolylineSurface;
  trials: number;
  warnings: Warning[];
  grid: TrialGrid | undefined;
}

/** A circle may cut other masses than the one that was tried; if so, the surface says which. */
function nameMass(section: Section, surface: CircleSurface, slip: Slip): CircleSurface {
  const { masses } = circleMasses(section, surface);
  if (masses.length < 2) return surface;
  const middle = (slip.stretches[0].x0 + slip.stretches[slip.stretches.length - 1].x1) / 2;
  const index = masses.findIndex(([from, to]) => from < middle && middle < to);
  return index < 0 ? surface : { ...surface, mass: index + 1 };
}

function asSurface(section: Section, slip: Slip): CircleSurface | PolylineSurface {
  if (!slip.circle) {
    const corners = cornersOf(slip);
    const [[entry]] = corners;
    if (section.crack) corners.unshift([entry, elevationAt(section.model.ground, entry)]);
    return { polyline: section.direction === "left" ? mirrorLine(corners) : corners };
  }
  const circle = { ...slip.circle, x: orient(section, slip.circle.x) };
  const composite = slip.stretches.some(({ arc }) => !arc);
  return nameMass(section, composite ? { circle, composite } : { circle }, slip);
}

/** A bank is searched for slides each way that its ground falls, and both ways under a load. */
function slidingDirections({ ground, loads }: Model): Direction[] {
  const falls = (sign: number): boolean =>
    ground.some(([, y], i) => i > 0 && sign * (ground[i - 1][1] - y) > 0);
  const [left, right] = [falls(-1), falls(1)];
  return left === right || loads?.length ? ["left", "right"] : [left ? "left" : "right"];
}

interface Best extends Found {
  space: SearchSpace;
}

function lowestIn(
  ways: CircleSearch[],
  find: typeof searchCircles,
  method: Method,
): Best | undefined {
  const found = ways.flatMap((circles) => {
    const lowest = find(circles, method);
    return lowest ? [{ ...lowest, space: circles.space }] : [];
  });
  return found.sort(byFactor)[0];
}

/**
 * On steep or purely cohesive slopes, a method that balances both forces and moments may have no
 * solution on the worst circles. Its minimum then comes from the rest, and is too high. Where
 * it has one, that may need side forces so steep that the factor is far above Bishop's.
 */
function unsolvedWarnings(ways: CircleSearch[], method: Method, best: Best): Warning[] {
  if (!BALANCE_BOTH.includes(method)) return [];
  const rival = lowestIn(ways, searchCircles, "bishop");
  if (!rival || rival.factor > 0.99 * best.factor) return [];
  const bishop = rival.factor.toFixed(3);
  if (rival.space.score(rival.slip, method, rival.space.slices) < Infinity) {
    const text = `This factor may be too high: a search by Bishop's method gives ${bishop}.`;
    return rival.factor < 0.85 * best.factor ? [doubt(text)] : [];
  }
  return [
    doubt(
      `This factor may be too high: the method has no solution on the critical circle of Bishop's method, where that gives ${bishop}. A tension crack often cures this.`,
    ),
  ];
}

/** Finds the surface with the lowest factor of safety, whichever way it slides. */
export function search(
  model: Model,
  sections: Sections,
  limits: SearchSurface,
  method: Method,
): Critical | Failure {
  const spaces = slidingDirections(model).map((way) => new SearchSpace(sections(way), limits));
  const find = limits.search === "circle" ? searchCircles : searchNoncircular;
  const ways = spaces.map((space) => new CircleSearch(space));
  const best = lowestIn(ways, find, method);
  if (!best) {
    const solvable = BALANCE_BOTH.includes(method) && lowestIn(ways, searchCircles, "bishop");
    return solvable ? "nothingSolved" : "nothingFound";
  }
  const { space, slip } = best;
  return {
    section: space.section,
    slip,
    surface: asSurface(space.section, slip),
    trials: spaces.reduce((sum, { trials }) => sum + trials, 0),
    warnings: [...edgeWarnings(space, slip), ...unsolvedWarnings(ways, method, best)],
    grid:
      limits.grid && limits.search === "circle" && slip.circle
        ? trialGrid(space, method, slip.circle)
        : undefined,
  };
}
