/** How the factor of safety responds to one input at a time. */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { formatNumber } from "@/lib/common/format";
import { type StudyResult, noAnswer, Trials } from "../evaluate";
import { findLayers } from "../layers";
import { layerOption, numberIn, option, targetOption } from "../options";
import { PARAMETER_NAMES, parameterOf, withinLimits } from "../parameters";
import { mapWithProgress, type Progress } from "../progress";
import { evenly } from "../root";
import { defineStudy } from "../study";
import { factorCell, factorText, heading, targetText, valueText } from "../wording";

export interface FactorAtValue {
  value: number;
  factorOfSafety: number | null;
}

const optionsSchema = z.object({
  target: targetOption(1),
  parameter: option(z.enum(PARAMETER_NAMES).default("friction-angle"), "name", "what to vary"),
  layer: layerOption,
  from: option(numberIn().optional(), "value", "the start of its range"),
  to: option(numberIn().optional(), "value", "the end of its range"),
});

interface Sensitivity extends StudyResult {
  /** The first value in the range that gives the target. */
  value: number | null;
  label: string;
  unit: string;
  present: number;
  curve: FactorAtValue[];
}

export function sensitivity(
  model: Model,
  options: z.output<typeof optionsSchema>,
  progress?: Progress,
): Sensitivity {
  const parameter = parameterOf(model, {
    name: options.parameter,
    layers: findLayers(model, options.layer),
  });
  const { label, unit, usual, limits } = parameter;
  const { target, from = usual[0], to = usual[1] } = options;
  const describe = (value: number): string => valueText(value, unit);
  if (from >= to || [from, to].some((value) => withinLimits(parameter, value) !== value)) {
    const bounds = limits.map(describe).join(" and ");
    throw new Refusal("invalid", `The range must rise, and lie between ${bounds}.`);
  }
  const trials = new Trials((value) => parameter.apply(model, value));
  const values = evenly(from, to, 12);
  const curve = mapWithProgress(values, progress, (value) => ({
    value,
    factorOfSafety: trials.factorAt(value),
  }));
  const found = trials.reach(target, values);
  const figures = { value: found?.value ?? null, label, unit, present: parameter.value, curve };
  const ends = [from, to].map((end) => `${factorText(trials.factorAt(end))} at ${describe(end)}`);
  const span = `${label}: from ${ends.join(" to ")}.`;
  if (!found) {
    return {
      ...figures,
      ...noAnswer(`${span} No value in that range gives ${targetText(target)}.`),
    };
  }
  const summary = `${span} It passes ${targetText(target)} at ${describe(found.value)}.`;
  return { ...figures, summary, warnings: found.solution.warnings };
}

export default defineStudy({
  description: "The factor of safety against one input",
  options: optionsSchema,
  figures: ["value"],
  run: sensitivity,
  tables: ({ label, unit, curve }) => [
    [
      [heading(label, unit), "Factor of safety"],
      ...curve.map((row) => [formatNumber(row.value, 3), factorCell(row.factorOfSafety)]),
    ],
  ],
});
