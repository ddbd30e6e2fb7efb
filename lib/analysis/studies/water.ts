/** Changes to the water in a model that has no instruments behind it. */
import type { Line, Model } from "@/lib/analysis/stability";
import {
  asLine,
  combineLines,
  lowerEnvelope,
  raiseLine,
  upperEnvelope,
} from "@/lib/analysis/stability/model/line";
import { flood } from "@/lib/analysis/stability/section/river";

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

/** The ground, or the river where that stands on it: what water in the bank can rise to and escape. */
export function wetSurface(model: Model): Line {
  const { ground, riverLevel } = model;
  if (riverLevel === undefined) return ground;
  const bed = Math.min(...ground.map(([, y]) => y));
  const pools = flood(model).reaches.map(([from, to]): Line => {
    const shore = (x: number): Line =>
      Number.isFinite(x)
        ? [
            [x, bed],
            [x, riverLevel],
          ]
        : [];
    const pool = [...shore(from), ...shore(to).reverse()];
    return pool.length > 0 ? pool : asLine(riverLevel);
  });
  return upperEnvelope(ground, ...pools);
}

/**
 * The river moved too fast for the soil to drain, so that the heads change by the depth of water
 * that comes on to the ground above them, or leaves it.
 */
export function moveRiver(model: Model, riverLevel: number): Model {
  const moved = { ...model, riverLevel };
  const [before, after] = [wetSurface(model), wetSurface(moved)];
  return changeLines(moved, (line) =>
    combineLines([line, before, after], (head, old, now) => head + now - old),
  );
}

/** The reshaped model, with its phreatic surface no higher than its ground where that has been lowered. */
export function drainToGround(original: Model, reshaped: Model): Model {
  const [before, after] = [wetSurface(original), wetSurface(reshaped)];
  // A head that stood above the old ground is artesian, and keeps its excess over the new.
  return changeLines(reshaped, (line) =>
    combineLines(
      [line, before, after],
      (head, old, cut) => head - Math.max(0, Math.min(head, old) - cut),
    ),
  );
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
