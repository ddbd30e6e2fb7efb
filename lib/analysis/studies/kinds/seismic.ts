/** Pseudo-static analysis: a horizontal force of k times the weight, in the direction of sliding. */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { formatNumber } from "@/lib/common/format";
import { meets, noAnswer, type StudyResult, Trials } from "../evaluate";
import { targetOption } from "../options";
import { widening } from "../root";
import { defineStudy } from "../study";
import { factorText, targetText } from "../wording";
import { sensitivity } from "./sensitivity";

interface YieldCoefficient extends StudyResult {
  seismic: number | null;
}

/** The horizontal seismic coefficient that brings the bank to the target: at 1, its yield coefficient. */
export function yieldCoefficient(model: Model, target: number): YieldCoefficient {
  const trials = new Trials((seismic) => ({ ...model, seismic }));
  const still = trials.factorAt(0);
  if (still !== null && !meets(still, target)) {
    const reason = `The target cannot be reached: with no earthquake the bank has ${factorText(still)}, below ${targetText(target)}.`;
    return { seismic: null, ...noAnswer(reason) };
  }
  const found = trials.reach(target, widening(0, 1, 0.08));
  if (!found) {
    const reason = `The target cannot be reached: no seismic coefficient up to 1 gives ${targetText(target)}. ${trials.shortfall(target, formatNumber)}`;
    return { seismic: null, ...noAnswer(reason) };
  }
  return {
    seismic: found.value,
    summary: `A horizontal seismic coefficient of ${formatNumber(found.value, 3)} brings the bank to ${targetText(target)}.`,
    warnings: found.solution.warnings,
  };
}

export default defineStudy({
  description: "The seismic coefficient that gives the target",
  options: z.object({ target: targetOption(1) }),
  figures: ["seismic"],
  run: (model, { target }) => yieldCoefficient(model, target),
  runAtSite({ model }, { target }: { target: number }, progress) {
    const found = yieldCoefficient(model, target);
    const to = Math.min(1, 2 * (found.seismic || 0.1));
    return {
      ...found,
      curve: sensitivity(model, { parameter: "seismic", target, to }, progress).curve,
    };
  },
});
