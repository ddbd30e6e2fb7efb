/** How far the water in a bank can rise before its factor of safety falls to a threshold. */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { factorOf, noAnswer, type StudyResult, Trials } from "../evaluate";
import { targetOption } from "../options";
import { mapWithProgress, type Progress } from "../progress";
import { defineStudy } from "../study";
import { depthOf, linesInUse, ruWarnings, shiftWater } from "../water";
import { riseText, targetText } from "../wording";

interface Trigger extends StudyResult {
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

interface TriggerSettings {
  riverLevel?: number;
  /** The piezometers that rise together. */
  piezometers: string[];
  targets: number[];
}

export default defineStudy({
  description: "The rise of the water table that gives the target",
  options: z.object({ target: targetOption(1) }),
  figures: ["rise"],
  run: (model, { target }) => triggerRise(model, target),
  runAtSite({ modelWith }, { riverLevel, piezometers, targets }: TriggerSettings, progress) {
    const modelAt = (rise: number): Model =>
      modelWith(riverLevel, ({ instrument, level }) =>
        piezometers.includes(instrument) ? level + rise : level,
      );
    return { start: factorOf(modelAt(0)), levels: triggerRises(modelAt, targets, progress) };
  },
});
