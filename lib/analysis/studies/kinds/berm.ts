import type { Model } from "@/lib/analysis/stability";
import type { Progress } from "../progress";
import { bermed } from "../remedies/earthworks";
import { leastStep, type StepKind, type StepRemedy } from "../remedies/steps";
import { afterFill, fillSchema, type RemedyOptions, worksOn } from "../remedies/works";
import { defineStudy } from "../study";

const BERM: StepKind = {
  name: "berm",
  words: ["high", "needs"],
  earthwork: bermed,
  model: afterFill,
};

/** The least toe berm that gives the target. Its height is above the toe. */
export function berm(
  model: Model,
  options: RemedyOptions,
  progress?: Progress,
): StepRemedy & { height: number | null } {
  const { size, ...rest } = leastStep(BERM, worksOn(model, options), progress);
  return { height: size, ...rest };
}

export default defineStudy({
  description: "The least toe berm that gives the target",
  options: fillSchema,
  figures: ["height", "width", "volume"],
  run: berm,
});
