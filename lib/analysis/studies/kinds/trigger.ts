/** How far the water in a bank can rise before its factor of safety falls to a threshold. */
import { pairs } from "d3-array";
import type { Model } from "@/lib/analysis/stability";
import { type StudyResult, noAnswer, Trials } from "../evaluate";
import { mapWithProgress, type Progress } from "../progress";
import { depthOf, linesInUse, ruWarnings, shiftWater } from "../water";
import { riseText, targetText } from "../wording";

export interface Trigger extends StudyResult {
  /** Negative where the bank is below the target already, and the water must fall to reach it. */
  rise: number | null;
}

const JUMP =
  "The factor of safety jumps past the target at that head, so it gives no warning on the way.";

/** The rise that gives each target. `modelAt` makes the model with every head that much higher. */
export function triggerRises(
  modelAt: (rise: number) => Model,
  targets: readonly number[],
  progress?: Progress,
): Trigger[] {
  const model = modelAt(0);
  const trials = new Trials(modelAt);
  const depth = depthOf(model);
  const describe = (rise: number): string => riseText(rise, model.units);
  return mapWithProgress(targets, progress, (target): Trigger => {
    const range = { start: 0, weakest: depth, strongest: -depth, step: depth / 20 };
    const found = trials.reachFrom(target, range);
    if (!found) {
      const reason = `The target cannot be reached: no level of the water in the bank gives ${targetText(target)}. ${trials.shortfall(target, describe)}`;
      return { rise: null, ...noAnswer(reason, ruWarnings(model)) };
    }
    const verb = found.value < 0 ? "is below the target now, and needs" : "can take";
    return {
      rise: found.value,
      summary: `The bank ${verb} ${describe(found.value)} in its heads to stand at ${targetText(target)}.`,
      warnings: [...(found.exact ? [] : [JUMP]), ...ruWarnings(model), ...found.solution.warnings],
    };
  });
}

/** For a model on its own, whose piezometric lines rise as far as the ground. */
export function triggerRise(model: Model, target: number): Trigger {
  if (linesInUse(model).length === 0) {
    return { rise: null, ...noAnswer("The model has no piezometric line to raise.") };
  }
  return triggerRises((rise) => shiftWater(model, rise), [target])[0];
}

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
