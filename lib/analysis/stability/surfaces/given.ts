import { elevationAt, mirrorLine } from "../model/line";
import type { CircleSurface, Line, PolylineSurface } from "../model/model";
import type { Failure } from "../result/failure";
import { note, type Warning } from "../result/warning";
import { orient, type Section } from "../section/section";
import {
  clipSlip,
  followLine,
  isStepped,
  spansBelow,
  straightSlip,
  stretchElevation,
  type Slip,
  type Extent,
  type Stretch,
} from "./slip";

/** A surface trimmed to the one mass that it is analysed for. */
export interface PlacedSurface {
  slip: Slip;
  warnings: Warning[];
}

/** Rounded coordinates may leave a polyline's end buried, by this share of its width at most. */
const END_SLACK = 0.002;
/** They may also take a surface that is meant to touch the base below it, by this share. */
const BASE_SLACK = 1e-4;

function slipElevation({ stretches }: Slip, x: number): number {
  return stretchElevation(stretches.find(({ x1 }) => x1 >= x) ?? stretches[0], x);
}

/** The mass with the greatest fall from end to end or, among equals, the widest. */
function mainMass(slip: Slip, masses: Extent[], tolerance: number): Extent {
  const fall = ([from, to]: Extent): number =>
    Math.abs(slipElevation(slip, from) - slipElevation(slip, to));
  return masses.reduce((best, mass) => {
    const lead = fall(mass) - fall(best);
    if (Math.abs(lead) > tolerance) return lead > 0 ? mass : best;
    return mass[1] - mass[0] > best[1] - best[0] ? mass : best;
  });
}

function trim(
  section: Section,
  whole: Slip,
  [from, to]: Extent,
  others: number,
): PlacedSurface | Failure {
  const slip = clipSlip(whole, from, to);
  if (isStepped(slip, 1e3 * section.tolerance)) return "verticalStep";
  if (spansBelow(slip.stretches, section.base, BASE_SLACK * (to - from)).length > 0) {
    return "crossesBase";
  }
  const warning =
    "The surface cuts the ground into separate masses. Only the one with the greatest fall is analysed.";
  return { slip, warnings: others > 0 ? [note(warning)] : [] };
}

/** The whole lower half of a circle, and the masses that it cuts, in the caller's order. */
export function circleMasses(
  section: Section,
  { circle, composite }: CircleSurface,
): { whole: Slip; masses: Extent[] } {
  const { y, radius } = circle;
  const arc = { x: orient(section, circle.x), y, radius };
  const half: Stretch = { x0: arc.x - radius, y0: y, x1: arc.x + radius, y1: y, arc };
  const whole = composite
    ? followLine(half, section.base, section.tolerance)
    : { stretches: [half], circle: arc };
  const masses = spansBelow(whole.stretches, section.model.ground, section.tolerance);
  return { whole, masses: section.direction === "left" ? masses.reverse() : masses };
}

/** How far the ground stands above each end of a surface. On a vertical face it is zero. */
function cover(ground: Line, { stretches }: Slip): [number, number] {
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  const lowest = (x: number): number =>
    Math.min(elevationAt(ground, x, "left"), elevationAt(ground, x));
  return [lowest(first.x0) - first.y0, lowest(last.x1) - last.y1];
}

function placeCircle(section: Section, surface: CircleSurface): PlacedSurface | Failure {
  const { whole, masses } = circleMasses(section, surface);
  if (masses.length === 0) return "missesGround";
  const chosen = surface.mass
    ? masses[surface.mass - 1]
    : mainMass(whole, masses, section.tolerance);
  if (!chosen) return "noSuchMass";
  const [left, right] = cover(section.model.ground, whole);
  const reach = (x: number): boolean =>
    Math.abs(x - orient(section, surface.circle.x)) >= surface.circle.radius - section.tolerance;
  const slack = END_SLACK * surface.circle.radius;
  // A tension crack cuts off any overhang at the scarp that is no deeper than itself.
  const scarpOverhangs = left > slack + (section.crack?.depth ?? 0) && reach(chosen[0]);
  if (scarpOverhangs || (right > slack && reach(chosen[1]))) return "overhangs";
  return trim(section, whole, chosen, surface.mass ? 0 : masses.length - 1);
}

function placePolyline(section: Section, { polyline }: PolylineSurface): PlacedSurface | Failure {
  const rightward = polyline[0][0] < polyline[polyline.length - 1][0];
  const ordered = rightward ? polyline : polyline.toReversed();
  const line = section.direction === "left" ? mirrorLine(ordered) : ordered;
  const whole = straightSlip(line);
  const { ground } = section.model;
  const masses = spansBelow(whole.stretches, ground, section.tolerance);
  if (masses.length === 0) return "missesGround";
  const [from, to] = mainMass(whole, masses, section.tolerance);
  const placed = trim(section, whole, [from, to], masses.length - 1);
  if (typeof placed === "string") return placed;

  const [upper, lower] = cover(ground, placed.slip);
  const slack = END_SLACK * (to - from);
  const drawnCrack = Math.max(0, elevationAt(line, from, "left") - elevationAt(line, from));
  if (upper > slack + Math.max(drawnCrack, section.crack?.depth ?? 0)) return "endsUnderground";
  if (lower <= slack) return placed;
  return elevationAt(line, to) > elevationAt(line, to, "left") ? "verticalStep" : "endsUnderground";
}

/** Finds where a surface, in the caller's coordinates, lies in a section. */
export function placeSurface(
  section: Section,
  surface: CircleSurface | PolylineSurface,
): PlacedSurface | Failure {
  return "circle" in surface ? placeCircle(section, surface) : placePolyline(section, surface);
}
