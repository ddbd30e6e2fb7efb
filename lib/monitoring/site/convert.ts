/** The parts of a site, between its own units and SI. Fields that are absent stay absent. */
import type { Point, Surface } from "@/lib/analysis/stability/model/model";
import { type Convert, convertFields, type Quantity } from "@/lib/common/units";
import { type Instrument, kindOf } from "@/lib/monitoring/instruments/instrument";
import { type Rule, type Thresholds, watchableOf } from "./rule";
import type { Mechanism, Section, SectionLayer } from "./section";

type Changes<T> = { [K in keyof T]?: (value: NonNullable<T[K]>) => T[K] };

/** A copy of an object in which the named fields, where it has them, are changed. */
function change<T extends object>(object: T, changes: Changes<T>): T {
  const copy = { ...object };
  for (const key of Object.keys(changes) as (keyof T)[]) {
    const [value, apply] = [object[key], changes[key]];
    if (value != null && apply) copy[key] = apply(value);
  }
  return copy;
}

function convertPair([first, second]: Point, convert: Convert): Point {
  return [convert(first, "length"), convert(second, "length")];
}

export function convertLine(line: Point[], convert: Convert): Point[] {
  return line.map((point) => convertPair(point, convert));
}

export function convertSurface<T extends Surface>(surface: T, convert: Convert): T;
export function convertSurface(surface: Surface, convert: Convert): Surface {
  if ("polyline" in surface) return { polyline: convertLine(surface.polyline, convert) };
  if ("circle" in surface) {
    const lengths = { x: "length", y: "length", radius: "length" } as const;
    return { ...surface, circle: convertFields(surface.circle, lengths, convert) };
  }
  if ("wedge" in surface) {
    const lengths = { scarp: "length", toe: "length", level: "length" } as const;
    return { wedge: convertFields(surface.wedge, lengths, convert) };
  }
  return change(convertFields(surface, { minimumDepth: "length" }, convert), {
    entry: (range) => convertPair(range, convert),
    exit: (range) => convertPair(range, convert),
  });
}

function convertLayer(layer: SectionLayer, convert: Convert): SectionLayer {
  const quantities = {
    unitWeight: "unitWeight",
    cohesion: "stress",
    // Stress for each unit of depth.
    cohesionGradient: "unitWeight",
  } as const;
  return change(convertFields(layer, quantities, convert), {
    top: (line) => convertLine(line, convert),
    piezometricLine: (line) => convertLine(line, convert),
    residual: (strength) => convertFields(strength, { cohesion: "stress" }, convert),
  });
}

function convertMechanism(mechanism: Mechanism, convert: Convert): Mechanism {
  return change(mechanism, {
    surface: (surface) => convertSurface(surface, convert),
    thrustLine: (line) => convertLine(line, convert),
    tensionCrack: (crack) => convertFields(crack, { depth: "length" }, convert),
  });
}

export function convertSection(section: Section, convert: Convert): Section {
  const load = { from: "length", to: "length", pressure: "stress" } as const;
  return change(convertFields(section, { toe: "length" }, convert), {
    ground: (line) => convertLine(line, convert),
    base: (base) => (Array.isArray(base) ? convertLine(base, convert) : convert(base, "length")),
    layers: (layers) => layers.map((layer) => convertLayer(layer, convert)),
    loads: (loads) => loads.map((one) => convertFields(one, load, convert)),
    tensionCrack: (crack) => convertFields(crack, { depth: "length" }, convert),
    piezometricSurfaces: (surfaces) =>
      surfaces.map((one) => change(one, { assumed: (points) => convertLine(points, convert) })),
    mechanisms: (mechanisms) => mechanisms.map((one) => convertMechanism(one, convert)),
  });
}

/** Calibration sheets name their own unit of pressure, and stay in it. */
export function convertInstrument<T extends Instrument>(instrument: T, convert: Convert): T {
  const { quantities, level } = kindOf(instrument);
  const { quantity } = level;
  const limits = { minimum: quantity, maximum: quantity, spike: quantity, ratePerDay: quantity };
  const named: Partial<Record<string, Quantity>> = { station: "length", ...limits, ...quantities };
  function converted(value: unknown, key: string): unknown {
    if (typeof value === "number") return named[key] ? convert(value, named[key]) : value;
    if (Array.isArray(value)) return value.map((item) => converted(item, key));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, one]) => [key, converted(one, key)]),
    );
  }
  return converted(instrument, "") as T;
}

export function convertRule(rule: Rule, convert: Convert): Rule {
  const { quantity } = watchableOf(rule.watch);
  const levels = (thresholds: Thresholds): Thresholds =>
    convertFields(thresholds, { advisory: quantity, warning: quantity, alarm: quantity }, convert);
  return change(convertFields(rule, { deadband: quantity }, convert), {
    below: levels,
    above: levels,
  });
}
