/**
 * Rapid drawdown by Morgenstern's (1963) method. The bank has stood under the river long enough to
 * fill, and then has no time to drain: its pore pressure falls only by B-bar times the weight of
 * the water that is taken off the ground above: Δu = B-bar Δσv, positive in compression.
 */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { asLine, combineLines, lowerEnvelope } from "@/lib/analysis/stability/model/line";
import { Refusal } from "@/lib/common/errors";
import { formatNumber } from "@/lib/common/format";
import { type StudyResult, meets, noAnswer, type Trial, Trials } from "../evaluate";
import { type Face, faceOf, riverSideOf } from "../face";
import { numberIn, option, targetOption } from "../options";
import { mapWithProgress, type Progress } from "../progress";
import { evenly } from "../root";
import { defineStudy } from "../study";
import { changeLines, ruWarnings, wetSurface } from "../water";
import { factorCell, factorText, lengthHeading, lengthText, targetText } from "../wording";

const optionsSchema = z.object({
  target: targetOption(1),
  /** By default the model's river, or else the crest. */
  from: option(numberIn().optional(), "level", "the river's level before the drawdown"),
  /** It is 1 in saturated clay. A lower one leaves more pressure behind. */
  bBar: option(numberIn(0, 1).optional(), "B", "the pore pressure parameter (default: 1)"),
});

interface Drawdown extends StudyResult {
  /** The deepest drawdown that keeps the target, as does every shallower one. */
  depth: number | null;
  from: number;
  /** In tenths, from none to full: the river at the toe. */
  curve: { depth: number; riverLevel: number; factorOfSafety: number | null }[];
  /** The bank after that drawdown or, where none is safe, after the full one. */
  design?: Trial;
}

function drawnDown(model: Model, face: Face, from: number, depth: number, bBar: number): Model {
  const withRiver = (riverLevel: number): Model => {
    // A section that ends on the far bank has its river in the channel between.
    const isOpen = face.ground[face.ground.length - 1][1] <= riverLevel;
    return { ...model, riverLevel, riverSide: isOpen ? face.direction : model.riverSide };
  };
  // Behind a levee, the bank fills only as far as the ground.
  const [full, after] = [from, from - depth].map((level) =>
    lowerEnvelope(asLine(from), wetSurface(withRiver(level))),
  );
  const piezometricLine = model.piezometricLine?.length ? model.piezometricLine : full;
  return changeLines({ ...withRiver(from - depth), piezometricLine }, (line) =>
    combineLines([line, full, after], (head, old, now) => Math.max(head, old) - bBar * (old - now)),
  );
}

export function drawdown(
  model: Model,
  options: z.output<typeof optionsSchema>,
  progress?: Progress,
): Drawdown {
  const face = faceOf(model, riverSideOf(model));
  const { target, bBar = 1, from = model.riverLevel ?? face.crest[1] } = options;
  const length = (value: number): string => lengthText(value, model.units);
  const full = from - face.toe[1];
  if (full <= 0) {
    throw new Refusal("invalid", `The river must start above the toe, at ${length(face.toe[1])}.`);
  }
  const trials = new Trials((depth) => drawnDown(model, face, from, depth, bBar));
  const depths = evenly(0, full, 10);
  const curve = mapWithProgress(depths, progress, (depth) => ({
    depth,
    riverLevel: from - depth,
    factorOfSafety: trials.factorAt(depth),
  }));
  const unsafe = curve.findIndex(({ factorOfSafety }) => !meets(factorOfSafety, target));
  const whole = `A full drawdown of ${length(full)} gives ${factorText(trials.factorAt(full))}.`;
  if (unsafe === 0) {
    const start = trials.at(0)
      ? `with the river and the water in the bank at ${length(from)}, ${factorText(trials.factorAt(0))} already. ${whole}`
      : `the bank has no factor of safety with the river at ${length(from)}.`;
    const reason = `No drawdown keeps ${targetText(target)}: ${start}`;
    const design = trials.at(full) ?? undefined;
    return { depth: null, from, curve, ...noAnswer(reason, ruWarnings(model)), design };
  }
  // A depth that has no answer is not known to be safe.
  const lastSafe = depths[unsafe < 0 ? depths.length - 1 : unsafe - 1];
  const crossing = unsafe < 0 ? null : trials.reach(target, [lastSafe, depths[unsafe]]);
  const design = crossing ?? trials.at(lastSafe) ?? undefined;
  const depth = design?.value ?? lastSafe;
  const summary =
    unsafe < 0
      ? `Any rapid drawdown from ${length(from)} keeps ${targetText(target)}. ${whole}`
      : `The deepest rapid drawdown from ${length(from)} that keeps ${targetText(target)} is ${length(depth)}, to ${length(from - depth)}. ${whole}`;
  const warnings = [...ruWarnings(model), ...(design?.solution.warnings ?? [])];
  return { depth, from, curve, summary, warnings, design };
}

export default defineStudy({
  description: "The deepest rapid drawdown that keeps the target",
  options: optionsSchema,
  figures: ["depth"],
  run: drawdown,
  tables: ({ curve }, { units }) => [
    [
      [lengthHeading("Drawdown", units), lengthHeading("River", units), "Factor of safety"],
      ...curve.map((row) => [
        formatNumber(row.depth),
        formatNumber(row.riverLevel),
        factorCell(row.factorOfSafety),
      ]),
    ],
  ],
});
