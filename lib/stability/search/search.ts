import type { Failure } from "../failure";
import { mirrorLine } from "../line";
import type { CircleSurface, Method, Model, PolylineSurface, SearchSurface } from "../model";
import { orient, type Direction, type Section, type Sections } from "../section/section";
import { circleMasses } from "../surfaces/given";
import type { Slip } from "../surfaces/slip";
import { searchCircles } from "./circles";
import { byFactor } from "./minimise";
import { searchNoncircular } from "./noncircular";
import { cornersOf } from "./polylines";
import { SearchSpace } from "./space";

export interface Critical {
  space: SearchSpace;
  slip: Slip;
  /** The slip in the caller's coordinates, as a surface that can be analysed again. */
  surface: CircleSurface | PolylineSurface;
  trials: number;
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
    return { polyline: section.direction === "left" ? mirrorLine(corners) : corners };
  }
  const circle = { ...slip.circle, x: orient(section, slip.circle.x) };
  const composite = slip.stretches.some(({ arc }) => !arc);
  return nameMass(section, composite ? { circle, composite } : { circle }, slip);
}

/** A bank is searched for slides each way that its ground falls, and both ways under a load. */
export function slidingDirections({ ground, loads }: Model): Direction[] {
  const falls = (sign: number): boolean =>
    ground.some(([, y], i) => i > 0 && sign * (ground[i - 1][1] - y) > 0);
  const [left, right] = [falls(-1), falls(1)];
  return left === right || loads?.length ? ["left", "right"] : [left ? "left" : "right"];
}

export function search(
  model: Model,
  sections: Sections,
  limits: SearchSurface,
  method: Method,
): Critical | Failure {
  const find = limits.search === "circle" ? searchCircles : searchNoncircular;
  const spaces = slidingDirections(model).map((way) => new SearchSpace(sections(way), limits));
  const [best] = spaces
    .flatMap((space) => {
      const found = find(space, method);
      return found ? [{ ...found, space }] : [];
    })
    .sort(byFactor);
  if (!best) return "nothingFound";
  const trials = spaces.reduce((sum, space) => sum + space.trials, 0);
  const { space, slip } = best;
  return { space, slip, surface: asSurface(space.section, slip), trials };
}
