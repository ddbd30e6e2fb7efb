import { BALANCE_BOTH } from "../methods/solve";
import { elevationAt, mirrorLine } from "../model/line";
import type { CircleSurface, Method, Model, PolylineSurface, SearchSurface } from "../model/model";
import type { Failure } from "../result/failure";
import type { TrialGrid } from "../result/result";
import type { Warning } from "../result/warning";
import { orient, type Direction, type Section, type Sections } from "../section/section";
import { circleMasses } from "../surfaces/given";
import type { Slip } from "../surfaces/slip";
import { CircleSearch, lowestIn, searchCircles } from "./circles";
import { crackDoubts, unsolvedDoubts } from "./doubts";
import { edgeWarnings } from "./edges";
import { trialGrid } from "./grid";

import { searchNoncircular } from "./noncircular";
import { cornersOf } from "./polylines";
import { SearchSpace } from "./space";

export interface CriticalSurface {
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

/** Finds the surface with the lowest factor of safety, whichever way it slides. */
export function search(
  model: Model,
  sections: Sections,
  limits: SearchSurface,
  method: Method,
): CriticalSurface | Failure {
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
    warnings: [
      ...edgeWarnings(space, slip),
      ...unsolvedDoubts(ways, method, best),
      ...crackDoubts(ways, method, best),
    ],
    grid:
      limits.grid && limits.search === "circle" && slip.circle
        ? trialGrid(space, method, slip.circle)
        : undefined,
  };
}
