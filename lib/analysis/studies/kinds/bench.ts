import type { Model } from "@/lib/analysis/stability";
import type { Progress } from "../progress";
import { benched } from "../remedies/earthworks";
import { leastStep, type StepKind, type StepRemedy } from "../remedies/steps";
import { afterCut, cutSchema, drainageHint, type RemedyOptions, worksOn } from "../remedies/works";
import { defineStudy } from "../study";

const BENCH: StepKind = {
  name: "bench",
  words: ["deep", "takes out"],
  earthwork: benched,
  model: afterCut,
  hint: drainageHint,
};

/** The least bench that gives the target. Its depth is below the crest. */
export function bench(
  model: Model,
  options: RemedyOptions,
  progress?: Progress,
): StepRemedy & { depth: number | null } {
  const { size, ...rest } = leastStep(BENCH, worksOn(model, options), progress);
  return { depth: size, ...rest };
}

export default defineStudy({
  description: "The least bench that gives the target",
  options: cutSchema,
  figures: ["depth", "width", "volume"],
  run: bench,
});
