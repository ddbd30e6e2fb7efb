/** Each study command: its options, its call into lib/analysis/studies, and its tables for a terminal. */
import type { Option } from "commander";
import type { Model } from "@/lib/analysis/stability";
import { type StudyResult, solveOrRefuse } from "@/lib/analysis/studies/evaluate";
import { backAnalyse, strengthLine } from "@/lib/analysis/studies/kinds/back-analysis";
import { classicalChart } from "@/lib/analysis/studies/kinds/chart";
import { drain } from "@/lib/analysis/studies/kinds/drain";
import { drawdown } from "@/lib/analysis/studies/kinds/drawdown";
import { fitSurface } from "@/lib/analysis/studies/kinds/fit-surface";
import { flatten } from "@/lib/analysis/studies/kinds/flatten";
import { handChecks, simpleSlopeOf } from "@/lib/analysis/studies/kinds/hand-checks";
import { probability } from "@/lib/analysis/studies/kinds/probability";
import { compareRemedies, REMEDY_KINDS } from "@/lib/analysis/studies/kinds/remedies";
import { sensitivity, tornado, yieldCoefficient } from "@/lib/analysis/studies/kinds/sensitivity";
import { spreading } from "@/lib/analysis/studies/kinds/spreading";
import { triggerRise } from "@/lib/analysis/studies/kinds/trigger";
import { bench, berm } from "@/lib/analysis/studies/remedies/steps";
import { formatFactor, formatNumber } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { layersOf, OPTIONS, remedyOptions, spreadsOf, type StudyFlags } from "./study-flags";
import { table } from "./table";

interface Definition<Answer> {
  description: string;
  /** The default. A study without one takes no target. */
  target?: number;
  options?: Option[];
  /** Its main figures, which are null where it has no answer. */
  figures: string[];
  run: (model: Model, flags: StudyFlags) => Answer;
  tables?: (answer: Answer, model: Model) => string[];
}

export interface StudyCommand extends Omit<Definition<never>, "run" | "tables"> {
  run: (model: Model, flags: StudyFlags) => { answer: StudyResult; tables: string[] };
}

function study<Answer extends StudyResult>(definition: Definition<Answer>): StudyCommand {
  const { run, tables, ...rest } = definition;
  return {
    ...rest,
    run(model, flags) {
      const answer = run(model, flags);
      return { answer, tables: tables?.(answer, model) ?? [] };
    },
  };
}

const factor = (value: number | null): string => formatFactor(value, 3);
const inLength = (name: string, { units }: Model): string => `${name} (${unitOf("length", units)})`;
const CUT = [OPTIONS.toe, OPTIONS.drained];

export const STUDIES: Record<string, StudyCommand> = {
  "back-analysis": study({
    description: "The friction angle that gives the target",
    target: 1,
    options: [OPTIONS.layer, OPTIONS.line],
    figures: ["frictionAngle"],
    run(model, flags) {
      const options = { target: flags.target, layers: layersOf(model, flags) };
      const line = flags.line ? strengthLine(model, options) : undefined;
      return { ...backAnalyse(model, options), line };
    },
    tables: ({ line = [] }, { units }) =>
      table(
        [`Cohesion (${unitOf("stress", units)})`, "Friction angle (°)"],
        line.map((pair) => [formatNumber(pair.cohesion), formatNumber(pair.frictionAngle)]),
      ),
  }),
  "fit-surface": study({
    description: "The weakest surface through a scarp and shear zones",
    options: [OPTIONS.scarp, OPTIONS.shearZone, OPTIONS.toe],
    figures: ["polyline", "factorOfSafety"],
    run(model, { scarp, toe, shearZone }) {
      const lowerEnd = (): number => {
        const { trace, direction } = solveOrRefuse(model);
        return trace[direction === "right" ? trace.length - 1 : 0][0];
      };
      return fitSurface(model, { scarp, toe: toe ?? lowerEnd(), shearZones: shearZone });
    },
    tables: ({ polyline }, model) =>
      table(
        [inLength("Station", model), inLength("Elevation", model)],
        (polyline ?? []).map((point) => point.map((value) => formatNumber(value))),
      ),
  }),
  trigger: study({
    description: "The rise of the water table that gives the target",
    target: 1,
    figures: ["rise"],
    run: (model, { target }) => triggerRise(model, target),
  }),
  drawdown: study({
    description: "The deepest rapid drawdown that keeps the target",
    target: 1,
    options: [OPTIONS.riverFrom, OPTIONS.bBar],
    figures: ["depth"],
    run: (model, flags) => drawdown(model, flags),
    tables: ({ curve }, model) =>
      table(
        [inLength("Drawdown", model), inLength("River", model), "Factor of safety"],
        curve.map((row) => [
          formatNumber(row.depth),
          formatNumber(row.riverLevel),
          factor(row.factorOfSafety),
        ]),
      ),
  }),
  sensitivity: study({
    description: "The factor of safety against one input",
    target: 1,
    options: [OPTIONS.parameter, OPTIONS.layer, OPTIONS.from, OPTIONS.to],
    figures: ["value"],
    run: (model, flags) =>
      sensitivity(model, { ...flags, name: flags.parameter, layers: layersOf(model, flags) }),
    tables: ({ label, unit, curve }) =>
      table(
        [unit ? `${label} (${unit})` : label, "Factor of safety"],
        curve.map((row) => [formatNumber(row.value, 3), factor(row.factorOfSafety)]),
      ),
  }),
  tornado: study({
    description: "Which inputs move the factor of safety most",
    options: [OPTIONS.deviation],
    figures: ["bars"],
    run: (model, flags) => tornado(model, spreadsOf(model, flags)),
    tables: ({ bars }) =>
      table(
        ["Input", "Low", "F", "High", "F"],
        bars.map(({ label, unit, low, high }) => [
          unit ? `${label} (${unit})` : label,
          ...[low, high].flatMap((end) => [formatNumber(end.value), factor(end.factorOfSafety)]),
        ]),
      ),
  }),
  probability: study({
    description: "The probability that the factor of safety is below the target",
    target: 1,
    options: [OPTIONS.deviation, OPTIONS.samples, OPTIONS.seed],
    figures: ["probabilityOfFailure", "reliabilityIndex"],
    run: (model, flags) => probability(model, { ...flags, spreads: spreadsOf(model, flags) }),
  }),
  seismic: study({
    description: "The seismic coefficient that gives the target",
    target: 1,
    figures: ["seismic"],
    run: (model, { target }) => yieldCoefficient(model, target),
  }),
  flatten: study({
    description: "The steepest slope, cut back from the toe, that gives the target",
    target: 1.5,
    options: CUT,
    figures: ["slope", "volume"],
    run: (model, flags) => flatten(model, remedyOptions(flags)),
  }),
  bench: study({
    description: "The least bench that gives the target",
    target: 1.5,
    options: CUT,
    figures: ["depth", "width", "volume"],
    run: (model, flags) => bench(model, remedyOptions(flags)),
  }),
  berm: study({
    description: "The least toe berm that gives the target",
    target: 1.5,
    options: [OPTIONS.toe, ...OPTIONS.fill],
    figures: ["height", "width", "volume"],
    run: (model, flags) => berm(model, remedyOptions(flags)),
  }),
  drain: study({
    description: "The least lowering of the water table that gives the target",
    target: 1.5,
    options: [OPTIONS.toe],
    figures: ["lowering"],
    run: (model, flags) => drain(model, remedyOptions(flags)),
  }),
  remedies: study({
    description: "Benching, flattening, a berm and drainage, side by side",
    target: 1.5,
    options: [...CUT, ...OPTIONS.fill],
    figures: [...REMEDY_KINDS],
    run: (model, flags) => compareRemedies(model, remedyOptions(flags)),
    tables: (each) =>
      table(
        ["Remedy", "Result"],
        REMEDY_KINDS.flatMap((name) => [
          [name, each[name].summary],
          ...each[name].warnings.map((warning) => ["", warning]),
        ]),
      ),
  }),
  spreading: study({
    description: "The head in an aquifer at which the bank would spread",
    target: 1,
    options: [OPTIONS.layer, OPTIONS.frictionAngle, OPTIONS.vented],
    figures: ["head"],
    run: (model, flags) => spreading(model, { ...flags, layer: layersOf(model, flags)?.at(-1) }),
  }),
  "hand-checks": study({
    description: "The classical methods for a simple slope, beside the engine",
    target: 1.5,
    figures: ["dry"],
    run: (model, { target }) => handChecks(model, target),
    tables: (checks, model) =>
      [
        { title: "Dry", rows: checks.dry, limit: "Critical height" },
        { title: `With ru = ${formatNumber(checks.slope.ru)}`, rows: checks.wet },
        { title: "Infinite slope", rows: checks.infinite, limit: "Critical depth" },
      ].flatMap(({ title, rows, limit }) =>
        table(
          [title, "Factor of safety", limit ? inLength(limit, model) : ""],
          rows.map((row) => [
            row.method,
            factor(row.factorOfSafety),
            limit ? formatNumber(row.criticalHeight) : "",
          ]),
        ),
      ),
  }),
  chart: study({
    description: "A classical stability chart, computed for the model's simple slope",
    options: [OPTIONS.chart],
    figures: ["curves"],
    run: (model, { chart }) => classicalChart(chart, simpleSlopeOf(model)),
    tables: ({ x, y, curves }) =>
      table(
        ["Curve", x, y],
        curves.flatMap(({ label, points }) =>
          points.map((point) => [label, formatNumber(point[0]), formatNumber(point[1], 4)]),
        ),
      ),
  }),
};
