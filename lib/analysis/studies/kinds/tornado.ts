/** Which inputs move the factor of safety most. */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { factorOf, solveOrRefuse, type StudyResult } from "../evaluate";
import { withinLimits } from "../parameters";
import { mapWithProgress, type Progress } from "../progress";
import { deviationOption, type Spread, spreadParameter, spreadsOf } from "../spreads";
import { defineStudy } from "../study";
import { factorCell, heading, valueText } from "../wording";
import type { FactorAtValue } from "./sensitivity";

interface TornadoBar {
  label: string;
  unit: string;
  low: FactorAtValue;
  high: FactorAtValue;
}

export interface Tornado extends StudyResult {
  factorOfSafety: number;
  /** The widest first. */
  bars: TornadoBar[];
}

/** The factor with each input in turn one standard deviation below and above its mean. */
export function tornado(model: Model, spreads: readonly Spread[], progress?: Progress): Tornado {
  const { factorOfSafety, warnings } = solveOrRefuse(model);
  const swing = ({ low, high }: TornadoBar): number =>
    Math.abs((high.factorOfSafety ?? 0) - (low.factorOfSafety ?? 0));
  const bars = mapWithProgress(spreads, progress, (spread): TornadoBar => {
    const parameter = spreadParameter(model, spread);
    const [low, high] = [-1, 1].map((way) => {
      const value = withinLimits(parameter, parameter.value + way * spread.standardDeviation);
      return { value, factorOfSafety: factorOf(parameter.apply(model, value)) };
    });
    return { label: parameter.label, unit: parameter.unit, low, high };
  }).sort((a, b) => swing(b) - swing(a));
  if (bars.length === 0) throw new Refusal("invalid", "No input has a standard deviation.");
  const [{ label, unit, low, high }] = bars;
  const ends = [low, high].map(
    (end) => `${formatFactor(end.factorOfSafety)} at ${valueText(end.value, unit)}`,
  );
  const summary = `${label} matters most: one standard deviation either way takes F from ${ends.join(" to ")}.`;
  return { factorOfSafety, bars, summary, warnings };
}

export default defineStudy({
  description: "Which inputs move the factor of safety most",
  options: z.object({ deviation: deviationOption }),
  figures: ["bars"],
  run: (model, { deviation }, progress) => tornado(model, spreadsOf(model, deviation), progress),
  tables: ({ bars }) => [
    [
      ["Input", "Low", "F", "High", "F"],
      ...bars.map(({ label, unit, low, high }) => [
        heading(label, unit),
        ...[low, high].flatMap((end) => [formatNumber(end.value), factorCell(end.factorOfSafety)]),
      ]),
    ],
  ],
});
