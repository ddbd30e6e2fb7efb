/**
 * The methods that balance the whole mass, with no slices, and so check the engine independently.
 * The slope is 1 high and weighs 1 for each unit of area. Its toe is the origin, and it falls to
 * the right. The sections cited are those of Tezulas (1982).
 */
import { pairs } from "d3-array";
import type { Line, Point } from "@/lib/analysis/stability";
import { radians, tan } from "../angles";
import { minimise } from "../pattern-search";
import { evenly, findRoot } from "../root";
import type { StabilityNumber } from "./closed-forms";

export interface SlopeGeometry {
  /** Degrees. */
  angle: number;
  /** From the crest down to a firm base, over the height: 1 or more. */
  depthFactor: number;
  /** Allows only surfaces that end at the toe. */
  throughToe?: boolean;
}

/** r = radius × exp(growth × θ), anticlockwise from `start`, on the crest's side, to `end`. */
interface Spiral {
  start: Point;
  end: Point;
  centre: Point;
  radius: number;
  bearing: number;
  sweep: number;
  growth: number;
}

interface Mass extends Spiral {
  weight: number;
  /** Of the weight about the centre, in the sense of sliding. */
  moment: number;
  arc: Line;
}

/** With points as complex numbers, end − centre = k (start − centre), k = exp((growth + i) sweep). */
function spiralBetween(start: Point, end: Point, sweep: number, growth: number): Spiral {
  const size = Math.exp(growth * sweep);
  const [re, im] = [size * Math.cos(sweep) - 1, size * Math.sin(sweep)];
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const [x, y] = [dx * re + dy * im, dy * re - dx * im].map((part) => part / (re ** 2 + im ** 2));
  const centre: Point = [start[0] - x, start[1] - y];
  const bearing = Math.atan2(-y, -x) - Math.PI;
  return { start, end, centre, radius: Math.hypot(x, y), bearing, sweep, growth };
}

function pointOn({ centre, radius, bearing, growth }: Spiral, turn: number): Point {
  const distance = radius * Math.exp(growth * turn);
  return [
    centre[0] + distance * Math.cos(bearing + turn),
    centre[1] + distance * Math.sin(bearing + turn),
  ];
}

function lowestLevel(spiral: Spiral): number {
  const level = Math.atan(spiral.growth) - Math.PI / 2 - spiral.bearing;
  return pointOn(spiral, Math.min(spiral.sweep, Math.max(0, level)))[1];
}

const CHORDS = 64;

function massAbove(spiral: Spiral, corners: Line): Mass {
  const arc = evenly(0, spiral.sweep, CHORDS).map((turn) => pointOn(spiral, turn));
  let [weight, moment] = [0, 0];
  for (const [[x0, y0], [x1, y1]] of pairs([...arc, ...corners, arc[0]])) {
    const area = (x0 * y1 - x1 * y0) / 2;
    weight += area;
    moment += area * (spiral.centre[0] - (x0 + x1) / 3);
  }
  return { ...spiral, arc, weight, moment };
}

const SWEEPS = { least: 0.02, most: 2.7 };

/** A trial is how far behind the crest it starts, how far beyond the toe it ends, and its sweep. */
function trialMass(
  profile: SlopeGeometry,
  growth: number,
  [back, out, turn]: number[],
): Mass | null {
  const run = 1 / tan(profile.angle);
  const scale = Math.hypot(1, run);
  if (back < 0 || out <= -0.9 || (profile.throughToe && out !== 0)) return null;
  if (turn < SWEEPS.least || turn > SWEEPS.most) return null;
  const start: Point = [-run - back * scale, 1];
  const end: Point = out < 0 ? [out * run, -out] : [out * scale, 0];
  const spiralAt = (sweep: number): Spiral => spiralBetween(start, end, sweep, growth);
  const clearance = (sweep: number): number =>
    lowestLevel(spiralAt(sweep)) + profile.depthFactor - 1 + 1e-4;
  const sweep = clearance(turn) < 0 ? findRoot(clearance, [SWEEPS.least, turn])?.x : turn;
  if (sweep === undefined) return null;
  const crest: Point = [-run, 1];
  const mass = massAbove(spiralAt(sweep), out > 0 ? [[0, 0], crest] : [crest]);
  const ground = (x: number): number => Math.min(1, Math.max(0, -x / run));
  return mass.arc.slice(1, -1).every(([x, y]) => y <= ground(x)) ? mass : null;
}

const STARTS = [0.05, 0.25, 0.6, 1.5, 4].flatMap((back) =>
  [0, -0.2, 0.3, 1.5, 4].flatMap((out) => [0.3, 0.9, 1.5, 2.2].map((turn) => [back, out, turn])),
);

/** The most cohesion that any surface needs. Toe and deeper surfaces are separate families. */
function requiredCohesion(
  profile: SlopeGeometry,
  growth: number,
  need: (mass: Mass) => number,
): number {
  const objective = (trial: number[]): number => {
    const mass = trialMass(profile, growth, trial);
    return mass ? -need(mass) : Infinity;
  };
  const families = [true, false].map((atToe) => STARTS.filter(([, out]) => (out === 0) === atToe));
  const found = families.map((starts) => minimise(objective, starts, { step: 0.2, halvings: 6 }));
  return Math.max(0, ...found.map(({ value }) => -value));
}

/** Taylor's (1937) friction circle (§2.4). With no friction it is the φ = 0 circle, which is exact. */
export function frictionCircle(profile: SlopeGeometry): StabilityNumber {
  return (friction) =>
    requiredCohesion(profile, 0, ({ start, end, radius, sweep, weight, moment }) => {
      // Cohesion C acts along the chord, at an arm of R × arc / chord. The reaction closes the
      // triangle of forces and touches the circle of radius R sin φ, so C solves a quadratic.
      const chord = Math.hypot(end[0] - start[0], end[1] - start[1]);
      const arm = (radius ** 2 * sweep) / chord;
      const reach = (radius * Math.sin(radians(friction))) ** 2;
      const a = arm ** 2 - reach;
      const b = moment * arm - (reach * weight * (start[1] - end[1])) / chord;
      const c = moment ** 2 - reach * weight ** 2;
      return moment > 0 ? (b - Math.sqrt(Math.max(0, b ** 2 - a * c))) / (a * chord) : -Infinity;
    });
}

/** Rendulic's log spiral (eq. 2.18): friction and normal force have no moment about its pole. */
export function logSpiral(profile: SlopeGeometry): StabilityNumber {
  return (friction) =>
    requiredCohesion(profile, tan(friction), ({ radius, sweep, growth, moment }) => {
      const turned = growth > 0 ? Math.expm1(2 * growth * sweep) / (2 * growth) : sweep;
      return moment / (radius ** 2 * turned);
    });
}

/**
 * Hunter and Schuster's (1968) N, in F = N c / (γ (H + H0)), where c is the strength at the level of
 * the toe. Strength grows in line with depth, from none at H0 = `offset` × H above the crest (§2.3).
 */
export function growingStrengthNumber(profile: SlopeGeometry, offset: number): number {
  const needed = requiredCohesion(profile, 0, ({ start, end, centre, radius, sweep, moment }) => {
    const meanLevel = centre[1] - (end[0] - start[0]) / sweep;
    return moment / (radius ** 2 * sweep * (1 + offset - meanLevel));
  });
  return 1 / needed;
}
