import type { Model } from "@/lib/analysis/stability";
import { noAnswer, Trials } from "../evaluate";
import {
  designWarnings,
  noWorksNeeded,
  type Remedy,
  type RemedyOptions,
  remedySchema,
  worksOn,
} from "../remedies/works";
import { evenly } from "../root";
import { defineStudy } from "../study";
import { linesInUse, ruWarnings, shiftWater } from "../water";
import { lengthText, targetText } from "../wording";

interface Drainage extends Remedy {
  lowering: number | null;
}

/** The least lowering of the water table that gives the target. Drains run by gravity, to the river or the toe. */
export function drain(model: Model, options: RemedyOptions): Drainage {
  const works = worksOn(model, options);
  const { target, face } = works;
  const untouched = noWorksNeeded(works);
  if (untouched) return { lowering: 0, ...untouched };

  const length = (value: number): string => lengthText(value, model.units);
  const refused = (cause: string): Drainage => ({
    lowering: null,
    volume: null,
    ...noAnswer(`The target cannot be reached: ${cause}`, ruWarnings(model)),
  });
  const outlet = Math.max(face.toe[1], model.riverLevel ?? -Infinity);
  const most = Math.max(...linesInUse(model).flatMap((line) => line.map(([, y]) => y))) - outlet;
  if (most <= 0) {
    return refused(`no piezometric line stands above the outlet of a drain, at ${length(outlet)}.`);
  }
  const trials = new Trials((lowering) => shiftWater(works.model, -lowering, outlet));
  const design = trials.reach(target, evenly(0, most, 4));
  if (!design) {
    const nearest = trials.shortfall(target, (value) => `a lowering of ${length(value)}`);
    return refused(
      `draining the bank to its outlet, at ${length(outlet)}, does not give ${targetText(target)}. ${nearest}`,
    );
  }
  return {
    lowering: design.value,
    volume: 0,
    summary: `Lowering the water table by ${length(design.value)} gives ${targetText(target)}.`,
    warnings: [...ruWarnings(model), ...designWarnings(works, design)],
    design,
  };
}

export default defineStudy({
  description: "The least lowering of the water table that gives the target",
  options: remedySchema,
  figures: ["lowering"],
  run: drain,
});
