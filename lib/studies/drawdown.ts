/**
 * Rapid drawdown by Morgenstern's (1963) method. The bank has stood under the river long enough to
 * fill, and then has no time to drain: its pore pressure falls only by B-bar times the weight of
 * the water that is taken off the ground above.
 */
import { Refusal } from "@/lib/common/errors";
import type { Line, Model } from "@/lib/stability";
import { asLine, lowerEnvelope, upperEnvelope } from "@/lib/stability/line";
import { type Finding, meets, noAnswer, type Trial, Trials } from "./evaluate";
import { type Face, faceOf, orient, pointAtLevel, riverSideOf } from "./face";
import { mapWithProgress, type Progress } from "./progress";
import { evenly } from "./root";
import { changeLines, combineLines, ruWarnings } from "./water";
import { factorText, lengthText, targetText } from "./wording";

export interface DrawdownOptions {
  target: number;
  /** The level before the drawdown: by default the model's river, or else the crest. */
  from?: number;
  /** From 0 to 1, and 1 by default, as in saturated clay. A lower one leaves more pressure behind. */
  bBar?: number;
}

export interface Drawdown extends Finding {
  /** The deepest drawdown that keeps the target, as does every shallower one. */
  depth: number | null;
  from: number;
  /** In tenths, from none to full: the river at the toe. */
  curve: { depth: number; riverLevel: number; factorOfSafety: number | null }[];
  /** The bank after that drawdown or, where none is safe, after the full one. */
  design?: Trial;
}

/** The level to which water pressed on the ground before, and to which it or the soil does after. */
function surfaceAfter(face: Face, from: number, to: number): Line {
  const shore = pointAtLevel(face, from);
  const bed: Line = shore
    ? [shore, ...face.ground.filter(([x, y]) => x > shore[0] || (x === shore[0] && y < from))]
    : face.ground;
  return orient(face.direction, lowerEnvelope(asLine(from), upperEnvelope(bed, asLine(to))));
}

function drawnDown(model: Model, face: Face, from: number, depth: number, bBar: number): Model {
  const after = surfaceAfter(face, from, from - depth);
  const full: Model = {
    ...model,
    piezometricLine: model.piezometricLine?.length ? model.piezometricLine : asLine(from),
    riverLevel: from - depth,
    riverSide: face.direction,
  };
  return changeLines(full, (line) =>
    combineLines(
      [line, asLine(from), after],
      (head, _, level) => Math.max(head, from) - bBar * (from - level),
    ),
  );
}

export function drawdown(model: Model, options: DrawdownOptions, progress?: Progress): Drawdown {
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
