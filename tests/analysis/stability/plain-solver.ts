/**
 * A slow check on the engine, which shares no code with it. It takes thousands of equal slices,
 * samples the model at each, and solves the textbook equations (Fredlund and Krahn 1977) for the
 * normal force on each base by secants. The mass slides to the right; the river is on the right.
 */
import type { CircleSurface, Line, PolylineSurface } from "@/lib/analysis/stability";
import type { Slope } from "./slopes";

function at(points: Line, x: number) {
  const i = points.findIndex(([px]) => px > x);
  if (i <= 0) return points.at(i)![1];
  const [[x0, y0], [x1, y1]] = [points[i - 1], points[i]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

function column(slope: Slope, x: number, bottom: number) {
  const ground = at(slope.ground, x);
  const tops = slope.layers.map(({ top }, i) => (i > 0 ? Math.min(ground, at(top!, x)) : ground));
  let [stress, moment] = [0, 0];
  slope.layers.forEach(({ unitWeight }, i) => {
    const foot = Math.max(bottom, ...tops.slice(i + 1));
    const part = unitWeight * Math.max(0, tops[i] - foot);
    stress += part;
    moment += (part * (tops[i] + foot)) / 2;
  });
  const index = Math.max(
    0,
    tops.findLastIndex((top) => top >= bottom),
  );
  return {
    stress,
    centre: moment / stress || bottom,
    layer: slope.layers[index],
    top: tops[index],
  };
}

function slicesOf(slope: Slope, surface: CircleSurface | PolylineSurface, count: number) {
  const water = slope.waterUnitWeight ?? (slope.units === "si" ? 9.81 : 62.4);
  const { riverLevel = -Infinity, tensionCrack: crack } = slope;
  const slip = (x: number) =>
    "polyline" in surface
      ? at(surface.polyline, x)
      : surface.circle.y - Math.sqrt(surface.circle.radius ** 2 - (x - surface.circle.x) ** 2);
  const [first, last] = [slope.ground[0][0], slope.ground.at(-1)![0]];
  const samples = Array.from(
    { length: 10 * count },
    (_, i) => first + ((last - first) * i) / (10 * count),
  );
  const from = samples.find((x) => at(slope.ground, x) - slip(x) > (crack?.depth ?? 1e-9))!;
  const to = samples.find((x) => x > from && !(at(slope.ground, x) - slip(x) > 1e-9))!;
  const width = (to - from) / count;
  const thrustAbove = (y: number) => (water * Math.max(0, riverLevel - y) ** 2) / 2;

  return Array.from({ length: count }, (_, i) => {
    const [left, x, right] = [0, 0.5, 1].map((share) => from + (i + share) * width);
    const y = slip(x);
    const { stress, centre, layer, top } = column(slope, x, y);
    const ground = at(slope.ground, x);
    const heads = layer.piezometricLine ?? slope.piezometricLine;
    const surcharge = (slope.loads ?? []).filter((load) => load.from < x && x < load.to);
    const [high, low] = [left, right].map((edge) => Math.min(riverLevel, at(slope.ground, edge)));
    const [shallow, deep] = [riverLevel - high, riverLevel - low];
    const pushes = [[(slope.seismic ?? 0) * stress * width, centre]];
    if (high > low) {
      const level = low + ((high - low) * (2 * shallow + deep)) / (3 * (shallow + deep));
      pushes.push([thrustAbove(high) - thrustAbove(low), level]);
    }
    if (crack && i === 0) {
      const filled = Math.max(crack.depth * (crack.waterFraction ?? 0), riverLevel - slip(from));
      pushes.push([(water * filled ** 2) / 2, slip(from) + filled / 3]);
    }
    const angle = Math.atan2(slip(left) - slip(right), width);
    const pressure =
      layer.ru !== undefined
        ? layer.ru * stress
        : heads
          ? water * Math.max(0, at(heads, x) - y)
          : 0;
    const length = width / Math.cos(angle);
    const friction = Math.tan((layer.frictionAngle * Math.PI) / 180);
    const cohesion = layer.cohesion + (layer.cohesionGradient ?? 0) * (top - y);
    return {
      x,
      y,
      sin: Math.sin(angle),
      cos: Math.cos(angle),
      friction,
      /** The strength with no total normal force. */
      intercept: (cohesion - pressure * friction) * length,
      down:
        width *
        surcharge.reduce(
          (sum, load) => sum + load.pressure,
          stress + water * Math.max(0, riverLevel - ground),
        ),
      push: pushes.reduce((sum, [force]) => sum + force, 0),
      pushMoment: pushes.reduce((sum, [force, level]) => sum + force * level, 0),
    };
  });
}

function secant(residual: (value: number) => number, a: number, b: number) {
  let [fa, fb] = [residual(a), residual(b)];
  for (let round = 0; round < 50 && Math.abs(b - a) > 1e-9; round++) {
    [a, b, fa] = [b, b - (fb * (b - a)) / (fb - fa), fb];
    fb = residual(b);
  }
  return b;
}

export type PlainMethod =
  "fellenius" | "bishop" | "janbu-simplified" | "spencer" | "morgenstern-price";

export function plainFactor(
  slope: Slope,
  surface: CircleSurface | PolylineSurface,
  method: PlainMethod,
  count = 2000,
) {
  const slices = slicesOf(slope, surface, count);
  const pole = "circle" in surface ? surface.circle : slices[0];
  const shape = (side: number) => (method === "spencer" ? 1 : Math.sin((Math.PI * side) / count));

  function imbalance(factor: number, lambda: number) {
    let [thrust, moment] = [0, 0];
    slices.forEach(({ x, y, sin, cos, friction, intercept, down, push, pushMoment }, i) => {
      const [upper, lower] = [lambda * shape(i), lambda * shape(i + 1)];
      const [c, f] = [intercept / factor, friction / factor];
      const normal =
        method === "fellenius"
          ? down * cos - push * sin
          : (down + upper * thrust - lower * (thrust + push - c * cos) - c * sin) /
            (cos + f * sin + lower * (sin - f * cos));
      const shear = c + f * normal;
      const [along, up] = [normal * sin - shear * cos, normal * cos + shear * sin - down];
      thrust += along + push;
      moment += (x - pole.x) * up - (y - pole.y) * along - (pushMoment - push * pole.y);
    });
    return { thrust, moment };
  }

  const byForces = (lambda: number) => 1 / secant((s) => imbalance(1 / s, lambda).thrust, 0.5, 0.6);
  if (method === "janbu-simplified") return byForces(0);
  if (method === "bishop" || method === "fellenius") {
    return 1 / secant((s) => imbalance(1 / s, 0).moment, 0.5, 0.6);
  }
  return byForces(secant((lambda) => imbalance(byForces(lambda), lambda).moment, 0.2, 0.3));
}
