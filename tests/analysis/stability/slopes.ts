import fc from "fast-check";
import {
  analyze,
  type Line,
  type Method,
  type Model,
  type Solution,
} from "@/lib/analysis/stability";
import { mirrorLine, upperEnvelope } from "@/lib/analysis/stability/model/line";
import { mirrorModel } from "@/lib/analysis/stability/section/mirror";

export type Slope = Omit<Model, "surface" | "methods">;

/** A line from its coordinates: x, y, x, y and so on. */
export function line(...coordinates: number[]): Line {
  return coordinates.flatMap((x, i): Line => (i % 2 === 0 ? [[x, coordinates[i + 1]]] : []));
}

export function soil(unitWeight: number, cohesion: number, frictionAngle: number, top?: Line) {
  return { unitWeight, cohesion, frictionAngle, top };
}

export function resultOf(slope: Slope, surface: Model["surface"], method: Method) {
  return analyze({ ...slope, surface, methods: [method] }).results[0];
}

/** Throws the reason if there is no solution. */
export function solve(slope: Slope, surface: Model["surface"], method: Method): Solution {
  const result = resultOf(slope, surface, method);
  if (result.factorOfSafety === null) throw new Error(`${method}: ${result.reason}`);
  return result;
}

export function factor(slope: Slope, surface: Model["surface"], method: Method) {
  return solve(slope, surface, method).factorOfSafety;
}

export function mirrored(model: Model): Model {
  const { surface } = model;
  const flipped =
    "circle" in surface
      ? { ...surface, circle: { ...surface.circle, x: -surface.circle.x } }
      : "polyline" in surface
        ? { polyline: mirrorLine(surface.polyline) }
        : surface;
  return { ...mirrorModel(model), surface: flipped };
}

/** The same slope in other units of length and of stress, and then moved. */
export function transformed(model: Model, { length = 1, stress = 1, dx = 0, dy = 0 }): Model {
  const [x, y] = [(v: number) => v * length + dx, (v: number) => v * length + dy];
  const move = (points: Line) => points.map(([a, b]) => [x(a), y(b)]) as Line;
  const { surface, base, riverLevel, tensionCrack: crack } = model;
  return {
    ...model,
    waterUnitWeight:
      ((model.waterUnitWeight ?? (model.units === "si" ? 9.81 : 62.4)) * stress) / length,
    ground: move(model.ground),
    base: typeof base === "number" ? y(base) : move(base),
    layers: model.layers.map((layer) => ({
      ...layer,
      top: layer.top && move(layer.top),
      piezometricLine: layer.piezometricLine && move(layer.piezometricLine),
      unitWeight: (layer.unitWeight * stress) / length,
      cohesion: layer.cohesion * stress,
      cohesionGradient: ((layer.cohesionGradient ?? 0) * stress) / length,
    })),
    piezometricLine: model.piezometricLine && move(model.piezometricLine),
    riverLevel: riverLevel === undefined ? undefined : y(riverLevel),
    tensionCrack: crack && { ...crack, depth: crack.depth * length },
    loads: model.loads?.map((load) => ({
      from: x(load.from),
      to: x(load.to),
      pressure: load.pressure * stress,
    })),
    surface:
      "circle" in surface
        ? {
            ...surface,
            circle: {
              x: x(surface.circle.x),
              y: y(surface.circle.y),
              radius: surface.circle.radius * length,
            },
          }
        : "polyline" in surface
          ? { polyline: move(surface.polyline) }
          : surface,
  };
}

/** Draws numbers from ranges, the same for the same seed. */
export function dice(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (low = 0, high = 1) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return low + ((high - low) * ((mixed ^ (mixed >>> 15)) >>> 0)) / 2 ** 32;
  };
}

export const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 0, max: 1e6 })));

/** A made-up bank that falls to the right: benches, faces, pinched layers, seams, water and loads. */
export function randomSlope(seed: number): Slope {
  const draw = dice(seed);
  const height = draw(5, 25);
  const ground = line(0, height, draw(1.5, 4) * height, height);
  const steps = Math.ceil(draw(0, 3));
  for (let i = 1; i <= steps; i++) {
    const [x, y] = ground.at(-1)!;
    const foot = i === steps ? 0 : y * draw(0.3, 0.8);
    const run = (y - foot) * (draw() < 0.1 ? 0 : draw(0.7, 4));
    const berm = height * (i === steps ? draw(1.5, 4) : draw(0.1, 1.5));
    ground.push([x + run, foot], [x + run + berm, foot]);
  }
  const width = ground.at(-1)![0];
  const depth = height * draw(0.1, 1.2);
  const anySoil = (top?: Line) =>
    draw() < 0.2
      ? { ...soil(draw(16, 21), height * draw(2, 6), 0, top), cohesionGradient: draw(0, 1.5) }
      : soil(draw(16, 21), draw() < 0.15 ? 0 : height * draw(0.2, 2), draw(15, 36), top);
  const slope: Slope = { units: "si", ground, layers: [anySoil()], base: -depth };
  for (let count = Math.floor(draw(0, 3)), level = height; count > 0; count--) {
    level = draw(-depth, level);
    const dip = height * draw(-0.2, 0.4);
    const top = line(
      0,
      level + dip,
      width * draw(0.3, 0.7),
      level + height * draw(-0.1, 0.1),
      width,
      level - dip,
    );
    if (draw() < 0.35) {
      const thickness = height * draw(0.01, 0.06);
      const seam = soil(
        18,
        height * draw(0, 0.3),
        draw(8, 15),
        top.map(([x, y]) => [x, y + thickness]),
      );
      slope.layers.push(seam);
    }
    slope.layers.push(anySoil(top));
  }
  if (draw() < 0.2) slope.base = line(0, -depth * draw(), width, -depth);
  const water = draw();
  if (water < 0.5) {
    const river = water < 0.25 ? height * draw(0.05, 0.7) : 0;
    const share = draw(0.3, 0.9);
    slope.piezometricLine = upperEnvelope(
      [[0, river]],
      ground.map(([x, y]) => [x, share * y]),
    );
    if (river > 0) slope.riverLevel = river;
  } else if (water < 0.65) slope.layers[0].ru = draw(0.1, 0.35);
  if (draw() < 0.2) slope.tensionCrack = { depth: height * draw(0.05, 0.2), waterFraction: draw() };
  if (draw() < 0.2) slope.seismic = draw(0.03, 0.15);
  if (draw() < 0.25) {
    const to = ground[1][0] - height * draw(0, 0.5);
    slope.loads = [{ from: to - height * draw(0.2, 1), to, pressure: height * draw(1, 5) }];
  }
  return slope;
}

/** A circle, or a four-point polyline, from the crest of a random slope to beyond its toe. */
export function randomSurface({ ground }: Slope, seed: number, shape: "circle" | "polyline") {
  const draw = dice(seed + 1e7);
  const [crest, height] = ground[1];
  const entry = crest - height * draw(0.3, 1);
  const exit = ground.at(-2)![0] + height * draw(0.4, 1);
  if (shape === "polyline") {
    const level = -height * draw(0.01, 0.1);
    const heel = entry + (exit - entry) * draw(0.35, 0.55);
    return { polyline: line(entry, height, heel, level / 2, exit - height * 0.3, level, exit, 0) };
  }
  const lift = draw(0.6, 1.2);
  const [x, y] = [(entry + exit) / 2 + lift * height, height / 2 + lift * (exit - entry)];
  return { circle: { x, y, radius: Math.hypot(x - exit, y) } };
}
