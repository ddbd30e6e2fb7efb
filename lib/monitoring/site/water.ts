/** From heads at instruments to a section's river and piezometric lines, in any one unit. */
import { elevationAt, upperEnvelope } from "@/lib/analysis/stability/model/line";
import type { Line, Point } from "@/lib/analysis/stability/model/model";
import { type Bank, piezometricLine } from "@/lib/monitoring/instruments/piezometric-line";
import { riverSideOf, type Section, surfacesInUse } from "./section";

/** An instrument's total head or river level. A piezometer's has its station. */
export interface Head {
  instrument: string;
  level: number;
  station?: number;
  /** The pipe is dry, so the head is no higher than this, which is its tip. */
  dry?: boolean;
  /** It is in no surface. It can raise the water, and never lowers it. */
  unused?: boolean;
}

export interface Water {
  riverLevel?: number;
  /** By the id of the piezometric surface. One that has no head to go through is missing. */
  lines: Partial<Record<string, Line>>;
  /** The line through unused tips, where no surface reaches the soil. It holds in every layer. */
  unused?: Line;
}

type Tip = Head & { station: number };

/** Tips that are closer than this share of the bank's height are one nest. */
const NEST = 0.1;

/** `asFirstReleased` draws the lines as 0.1.0 did, so that its assessments still give their numbers. */
export function waterOf(section: Section, heads: readonly Head[], asFirstReleased = false): Water {
  const riverLevel = heads.find(({ instrument }) => instrument === section.riverGauge)?.level;
  const { ground, toe } = section;
  const bank = { ground, toe, riverLevel, riverSide: riverSideOf(section) };
  const tips = heads.filter((head): head is Tip => head.station !== undefined);
  const unused = tips.filter((tip) => tip.unused);
  const surfaces = surfacesInUse(section);
  const lines = surfaces.flatMap(({ id, piezometers, assumed = [] }) => {
    const own = tips.filter((tip) => !tip.unused && piezometers.includes(tip.instrument));
    if (own.length + assumed.length === 0) return [];
    if (asFirstReleased) return [[id, piezometricLine([...own.map(pointOf), ...assumed], bank)]];
    const line = lineThrough(own, assumed, bank);
    if (unused.length === 0) return [[id, line]];
    return [[id, upperEnvelope(line, lineThrough([...own, ...unused], assumed, bank))]];
  });
  const water = { riverLevel, lines: Object.fromEntries(lines) as Water["lines"] };
  if (surfaces.length > 0 || unused.length === 0) return water;
  return { ...water, unused: lineThrough(unused, [], bank) };
}

function pointOf({ station, level }: Tip): Point {
  return [station, level];
}

/** A dry pipe counts only where it is below the line without it, or is all that there is. */
function lineThrough(tips: readonly Tip[], assumed: readonly Point[], bank: Bank): Line {
  const draw = (counted: readonly Tip[]): Line =>
    piezometricLine([...nested(counted, bank), ...assumed], reachingTo(counted, bank));
  const wet = tips.filter(({ dry }) => !dry);
  if (wet.length === tips.length || wet.length + assumed.length === 0) return draw(tips);
  const line = draw(wet);
  return draw(tips.filter(({ dry, station, level }) => !dry || level < elevationAt(line, station)));
}

/** Each tip takes the highest head in its nest, which is the safe one to draw. */
function nested(tips: readonly Tip[], { ground }: Bank): Point[] {
  if (tips.length < 2) return tips.map(pointOf);
  const elevations = ground.map(([, elevation]) => elevation);
  const reach = NEST * (Math.max(...elevations) - Math.min(...elevations));
  return tips.map(({ station }) => {
    const nest = tips.filter((other) => Math.abs(other.station - station) <= reach);
    const wet = nest.filter(({ dry }) => !dry);
    return [station, Math.max(...(wet.length > 0 ? wet : nest).map(({ level }) => level))];
  });
}

/** A tip beyond the toe carries the line out to itself. */
function reachingTo(tips: readonly Tip[], bank: Bank): Bank {
  if (bank.toe === undefined) return bank;
  const furthest = bank.riverSide === "right" ? Math.max : Math.min;
  return { ...bank, toe: furthest(bank.toe, ...tips.map(({ station }) => station)) };
}
