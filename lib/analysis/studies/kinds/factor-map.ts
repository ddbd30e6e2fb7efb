/** The factor of safety over the river levels and heads that a site has seen. */
import { extent, pairs } from "d3-array";
import type { Model } from "@/lib/analysis/stability";
import { Trials } from "../evaluate";
import { mapWithProgress, type Progress } from "../progress";
import { evenly } from "../root";
import type { StudySite } from "../site";
import { depthOf } from "../water";

export interface FactorContour {
  factorOfSafety: number;
  /** `[river level, rise]`; the rise is null where it lies outside those that were tried. */
  points: [number, number | null][];
}

/** Lines of equal factor of safety over river level and head, read between the nodes of a grid. */
export function factorContours(
  modelAt: (riverLevel: number, rise: number) => Model,
  grid: { riverLevels: readonly number[]; rises: readonly number[]; factors: readonly number[] },
  progress?: Progress,
): FactorContour[] {
  const columns = mapWithProgress(grid.riverLevels, progress, (level) => {
    const trials = new Trials((rise) => modelAt(level, rise));
    return pairs(grid.rises.map((rise) => ({ rise, factor: trials.factorAt(rise) ?? NaN })));
  });
  return grid.factors.map((factorOfSafety) => ({
    factorOfSafety,
    points: columns.map((cells, i) => {
      const cell = cells.find(([a, b]) => a.factor >= factorOfSafety && b.factor < factorOfSafety);
      if (!cell) return [grid.riverLevels[i], null];
      const [a, b] = cell;
      const share = (a.factor - factorOfSafety) / (a.factor - b.factor);
      return [grid.riverLevels[i], a.rise + share * (b.rise - a.rise)];
    }),
  }));
}

/** The range that the site has seen, with a margin, or else a share of the bank's depth. */
function rangeOf(values: (number | undefined)[], least: number): [number, number] {
  const [low = 0, high = 0] = extent(values, (value) => value);
  const margin = Math.max(least, high - low) / 4;
  return [low - margin, high + margin];
}

export interface FactorMap {
  contours: FactorContour[];
  /** The mean head that the contours' rises count from. */
  head: number;
  rivers: [number, number];
  heads: [number, number];
}

function factorMap(
  { model, modelWith, meanHead: head, history }: StudySite,
  { factors }: { factors: number[] },
  progress?: Progress,
): FactorMap {
  const depth = depthOf(model);
  const rivers = rangeOf([model.riverLevel, ...history.map((one) => one.riverLevel)], depth / 2);
  const heads = rangeOf([head, ...history.map((one) => one.meanHead)], depth);
  const contours = factorContours(
    (river, rise) => modelWith(river, ({ level }) => level + rise),
    {
      riverLevels: evenly(...rivers, 12),
      // The lines run on past what is shown, so that they reach its edges.
      rises: evenly(heads[0] - head - depth / 5, heads[1] - head + depth / 5, 11),
      factors,
    },
    progress,
  );
  return { contours, head, rivers, heads };
}

export default { runAtSite: factorMap };
