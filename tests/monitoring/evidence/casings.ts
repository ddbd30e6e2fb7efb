import { randomLcg, randomNormal } from "d3-random";
import { DAY } from "@/lib/common/time";
import { judgeCasing } from "@/lib/monitoring/evidence/movement";
import type { SlopeIndicator } from "@/lib/monitoring/instruments/instrument";

export const SI: SlopeIndicator = { id: "SI1", kind: "slope-indicator" };
/** Reading units for a millimetre across half a metre. */
const COUNTS = 40;

/** Millimetres across the half metre above a depth. */
export type Shape = (depth: number) => number;

export function between(top: number, bottom: number, total: number): Shape {
  return (depth) => (depth > top && depth <= bottom ? total / (2 * (bottom - top)) : 0);
}

interface Options {
  a?: Shape;
  b?: Shape;
  from?: number;
  to?: number;
  /** Another number gives another casing, with kinks of its own. */
  kinks?: number;
  excluded?: boolean;
}

/** A survey of a crooked casing, 15 m long unless `to` says otherwise. */
export function survey(day: number, options: Options = {}) {
  const { a, b, from = 0, to = 15, kinks = 7, excluded = false } = options;
  const rows = Array.from({ length: 2 * (to - from) }, (_, i) => {
    const depth = from + (i + 1) / 2;
    const tiltA = Math.round(COUNTS * (4 * Math.sin(kinks * depth) + (a?.(depth) ?? 0)));
    const tiltB = Math.round(COUNTS * (4 * Math.cos(kinks * depth) + (b?.(depth) ?? 0)));
    return { depth, a0: 5 + tiltA, a180: 5 - tiltA, b0: tiltB, b180: -tiltB };
  });
  return { time: day * DAY, probeConstant: 20000, interval: 0.5, rows, excluded };
}
export type Taken = ReturnType<typeof survey>;

/** Slip across 10 to 10.5 m, in millimetres, on each of the days. */
export function slipping(days: number[], slip: (day: number) => number): Taken[] {
  return days.map((day) => survey(day, { a: between(10, 10.5, slip(day)) }));
}

export function monthly(count: number): number[] {
  return Array.from({ length: count }, (_, i) => 30 * i);
}

export function on(day: number): string {
  return new Date(day * DAY).toISOString();
}

/** On the day of the last survey, unless another is given. */
export function judge(surveys: Taken[], casing: Partial<SlopeIndicator> = {}, day?: number) {
  const now = day === undefined ? (surveys.at(-1)?.time ?? 0) : day * DAY;
  return judgeCasing({ ...SI, ...casing }, surveys, "si", now);
}

/**
 * Field surveys, with random error (twice as much on B), a bias shift of up to the stated
 * systematic error on each axis, and now and then a missed top reading or silt at the foot.
 * Two surveys differ by a standard deviation of `noise` mm in an interval, on A.
 */
export function inTheField(seed: number, length: number, noise = 0.18) {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)(0, noise / Math.SQRT2);
  const withError = (scale: number, shape?: Shape): Shape => {
    const bias = 0.13 * (2 * random() - 1);
    return (depth) => (shape?.(depth) ?? 0) + bias + scale * normal();
  };
  return (day: number, a?: Shape): Taken =>
    survey(day, {
      a: withError(1, a),
      b: withError(2),
      from: random() < 0.1 ? 0.5 : 0,
      to: length - (random() < 0.1 ? 0.5 : 0),
    });
}
