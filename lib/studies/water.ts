/** Changes to the water in a model that has no instruments behind it. */
import type { Line, Model } from "@/lib/stability";
import {
  asLine,
  breakpoints,
  elevationAt,
  lowerEnvelope,
  raiseLine,
  upperEnvelope,
} from "@/lib/stability/line";

/** The lines that set some layer's pore pressure. */
export function linesInUse({ layers, piezometricLine }: Model): Line[] {
  const lines = layers.flatMap((layer) => {
    const line = layer.piezometricLine?.length ? layer.piezometricLine : piezometricLine;
    return layer.ru === undefined && line?.length ? [line] : [];
  });
  return [...new Set(lines)];
}

export function changeLines(model: Model, change: (line: Line) => Line): Model {
  const changed = (line: Line | undefined): Line | undefined =>
    line?.length ? change(line) : line;
  return {
    ...model,
    piezometricLine: changed(model.piezometricLine),
    layers: model.layers.map((layer) => ({
      ...layer,
      piezometricLine: changed(layer.piezometricLine),
    })),
  };
}

/** The line whose level follows from those of others, by a rule that bends only where they cross. */
export function combineLines(lines: Line[], rule: (...levels: number[]) => number): Line {
  return breakpoints(lines).flatMap((x): Line => {
    const [left, right] = (["left", "right"] as const).map((side) =>
      rule(...lines.map((line) => elevationAt(line, x, side))),
    );
    return (left === right ? [left] : [left, right]).map((y) => [x, y]);
  });
}

/** The ground, or the river where that is higher: what water in the bank can rise to and escape. */
export function wetSurface({ ground, riverLevel }: Model): Line {
  return riverLevel === undefined ? ground : upperEnvelope(ground, asLine(riverLevel));
}

/**
 * Every piezometric line moved by `rise`. One that rises stops at the ground, and one that falls
 * stops at `floor`; a part that is already beyond those stays where it is.
 */
export function shiftWater(model: Model, rise: number, floor = model.riverLevel): Model {
  if (rise === 0) return model;
  return changeLines(model, (line) => {
    const moved = raiseLine(line, rise);
    if (rise > 0) return lowerEnvelope(moved, upperEnvelope(line, wetSurface(model)));
    return floor === undefined ? moved : upperEnvelope(moved, lowerEnvelope(line, asLine(floor)));
  });
}

/** From the highest ground to the lowest of the base: no useful change of level is greater. */
export function depthOf({ ground, base }: Model): number {
  const levels = (line: Line): number[] => line.map(([, y]) => y);
  return Math.max(...levels(ground)) - Math.min(...levels(asLine(base)));
}

/** For a study that moves piezometric lines, to which such layers pay no heed. */
export function ruWarnings({ layers }: Model): string[] {
  return layers.some(({ ru }) => ru !== undefined)
    ? ["Layers with a pore pressure ratio keep it: they do not follow the water."]
    : [];
}
