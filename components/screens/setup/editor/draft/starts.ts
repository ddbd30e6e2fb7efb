/** Where new things start: plausible places to drag from. A soil's strength is never guessed. */
import { greatest } from "d3-array";
import { freeId } from "@/components/screens/setup/form/ids";
import { nextSurfaceId } from "@/components/screens/setup/form/piezometers";
import { asLine, elevationAt, interpolate } from "@/lib/analysis/stability/model/line";
import type { Line, Point, Surface } from "@/lib/analysis/stability/model/model";
import { BLANK } from "@/lib/common/decimal";
import { numbered } from "@/lib/common/ids";
import { isPiezometer, isRiverGauge } from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import {
  instrumentsOf,
  type Mechanism,
  type PiezometricSurface,
  type Section,
  type SectionLayer,
} from "@/lib/monitoring/site/section";
import { isDrawable, soundPoints, tidy } from "./sketch";

export const SURFACE_KINDS = {
  "search-circle": "Search for the critical circle",
  "search-noncircular": "Search for the critical non-circular surface",
  polyline: "A given polyline",
  circle: "A given circle",
  wedge: "A given wedge",
} as const;
export type SurfaceKind = keyof typeof SURFACE_KINDS;

const BLANK_SOIL = { unitWeight: BLANK, cohesion: BLANK, frictionAngle: BLANK };

/** Up, so that a point put on the ground or the base is never just beneath it. */
export function roundUp(value: number, decimals = 2): number {
  return Math.ceil(value * 10 ** decimals - 1e-6) / 10 ** decimals + 0;
}

interface Bank {
  crest: Point;
  toe: Point;
}

/** The crest stands furthest above the chord between the ends, and the toe furthest below. */
function bankOf(points: Line): Bank {
  const ground = soundPoints(points);
  if (!isDrawable(ground)) return { crest: [BLANK, BLANK], toe: [BLANK, BLANK] };
  const downhill = ground[0][1] < ground[ground.length - 1][1] ? ground.toReversed() : ground;
  const [top, bottom] = [downhill[0], downhill[downhill.length - 1]];
  const rise = ([x, y]: Point): number => tidy(y - interpolate(top, bottom, x));
  const crest = greatest(downhill.slice(0, -1), rise) ?? top;
  const below = downhill.slice(downhill.indexOf(crest) + 1);
  return { crest, toe: greatest(below, (point) => -rise(point)) ?? bottom };
}

export function startingToe(ground: Line): number {
  return bankOf(ground).toe[0];
}

/** A first survey brings a base, as far below the lowest ground as the bank is high, and a toe. */
export function withGround(section: Section, ground: Line): Section {
  const next = { ...section, ground };
  if (!isDrawable(ground) || soundPoints(ground).length < ground.length) return next;
  const levels = ground.map(([, y]) => y);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  if (Number.isNaN(section.base)) next.base = Math.floor(low - (high - low || 1));
  if (Number.isNaN(section.toe)) next.toe = startingToe(ground);
  return next;
}

/** A level line across the section. */
export function levelLine({ ground }: Section, level: number): Line {
  const sound = soundPoints(ground);
  return [sound.at(0), sound.at(-1)].map((point) => [point?.[0] ?? BLANK, level]);
}

function baseAt({ base }: Section, station: number): number {
  const line = soundPoints(asLine(base));
  return line.length > 0 ? elevationAt(line, station) : BLANK;
}

/** Its top is halfway between those of its neighbours, under the crest. */
export function newLayer(section: Section, index: number): SectionLayer {
  const [station, crest] = bankOf(section.ground).crest;
  const topOf = (layer: SectionLayer | undefined, otherwise: number): number => {
    const top = soundPoints(layer?.top ?? []);
    return top.length > 0 ? elevationAt(top, station) : otherwise;
  };
  const above = topOf(section.layers[index - 1], crest);
  const below = topOf(section.layers[index], baseAt(section, station));
  return { ...BLANK_SOIL, top: levelLine(section, roundUp((above + below) / 2, 1)) };
}

export function kindOf(surface: Surface): SurfaceKind {
  if ("search" in surface) return `search-${surface.search}`;
  if ("circle" in surface) return "circle";
  return "wedge" in surface ? "wedge" : "polyline";
}

/** A surface from behind the crest to beyond the toe, which stays above the base. */
function newSurface(kind: SurfaceKind, section: Section, old: Surface): Surface {
  if (kind === "search-circle" || kind === "search-noncircular") {
    return {
      ...("search" in old && old),
      search: kind === "search-circle" ? "circle" : "noncircular",
    };
  }
  const { crest, toe } = bankOf(section.ground);
  const height = crest[1] - toe[1];
  const run =
    Math.sign(toe[0] - crest[0] || 1) * Math.max(Math.abs(toe[0] - crest[0]), 1.5 * height);
  const along = (share: number): number => roundUp(crest[0] + share * run, 1);
  const level = roundUp(
    Math.max(toe[1] - 0.15 * height, ...[0, 0.5, 1].map((share) => baseAt(section, along(share)))),
    1,
  );
  if (kind === "wedge") return { wedge: { scarp: along(-0.2), toe: along(1.1), level } };
  if (kind === "circle") {
    const depth = crest[1] - level;
    const radius = roundUp(Math.max(1.1 * depth, ((0.9 * run) ** 2 + depth ** 2) / (2 * depth)), 1);
    return { circle: { x: along(0.7), y: roundUp(level + radius), radius } };
  }
  const ground = soundPoints(section.ground);
  const onGround = (x: number): Point => [
    x,
    isDrawable(ground) ? roundUp(elevationAt(ground, x)) : BLANK,
  ];
  const polyline: Line = [
    onGround(along(-0.2)),
    [along(0.3), level],
    [along(0.9), level],
    onGround(along(1.2)),
  ];
  return { polyline: run < 0 ? polyline.toReversed() : polyline };
}

/** Bishop's method, which a mechanism starts with, is meant for circles only. */
export function withSurfaceKind(
  mechanism: Mechanism,
  kind: SurfaceKind,
  section: Section,
): Mechanism {
  const isCircle = kind === "circle" || kind === "search-circle";
  const method = mechanism.method === "bishop" && !isCircle ? "spencer" : mechanism.method;
  return { ...mechanism, method, surface: newSurface(kind, section, mechanism.surface) };
}

export function newMechanism(others: readonly Mechanism[]): Mechanism {
  const id = freeId(others, numbered("slide"));
  return { id, surface: { search: "circle" }, method: "bishop", strength: "peak" };
}

/** The first surface goes through all the section's piezometers that are not left out. */
export function newPiezometricSurface(
  site: SiteDocument,
  section: Pick<Section, "id" | "piezometricSurfaces" | "leftOut">,
): PiezometricSurface {
  const { id, piezometricSurfaces, leftOut = [] } = section;
  const elsewhere = site.sections.filter((other) => other.id !== id).flatMap(instrumentsOf);
  const own = site.instruments
    .filter(isPiezometer)
    .filter((one) => (one.section ? one.section === id : !elsewhere.includes(one.id)))
    .filter((one) => !leftOut.some(({ piezometer }) => piezometer === one.id));
  return {
    id: nextSurfaceId(section),
    piezometers: piezometricSurfaces.length === 0 ? own.map((one) => one.id) : [],
  };
}

/** It takes up the instruments that are already there, where there is no doubt which are meant. */
export function newSection(site: SiteDocument, id: string): Section {
  const gauges = site.instruments.filter(isRiverGauge);
  const surface = newPiezometricSurface(site, { id, piezometricSurfaces: [] });
  return {
    id,
    ground: [],
    base: BLANK,
    layers: [BLANK_SOIL],
    ...(gauges.length === 1 && { riverGauge: gauges[0].id, toe: BLANK }),
    piezometricSurfaces: surface.piezometers.length > 0 ? [surface] : [],
    mechanisms: [newMechanism([])],
  };
}
