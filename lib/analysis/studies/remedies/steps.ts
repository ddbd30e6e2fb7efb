/** A bench and a berm are each a level step, whose level and width are chosen for the least volume. */
import type { Model } from "@/lib/analysis/stability";
import { meets, noAnswer, type Trial, Trials } from "../evaluate";
import type { Face } from "../face";
import type { Progress } from "../progress";
import { findRoot, widening } from "../root";
import { depthOf } from "../water";
import { factorText, lengthText, targetText, volumeText } from "../wording";
import { type Earthwork, volumeOf } from "./earthworks";
import { designWarnings, noWorksNeeded, type Remedy, type Works } from "./works";

export interface StepKind {
  name: string;
  /** How its size is spoken of, and its volume. */
  words: [size: string, verb: string];
  earthwork: (face: Face, size: number, width: number) => Earthwork;
  model: (works: Works, earthwork: Earthwork) => Model;
  /** What else to try, when no size of it reaches the target. */
  hint?: (works: Works, largest: Earthwork) => string;
}

interface Step {
  size: number;
  volume: number;
  design: Trial;
}

/** Shares of the bank's height, with the likeliest first, since a good step prunes the rest. */
const SIZES = [0.4, 0.3, 0.5, 0.2, 0.6, 0.1, 0.7, 0.8];
const REFINEMENTS = [0.05, 0.025, 0.0125];

class StepSearch {
  best?: Step;
  highestFactor = 0;

  constructor(
    private readonly kind: StepKind,
    private readonly works: Works,
  ) {}

  /** Keeps the narrowest step of this size that gives the target, if it is the least so far. */
  attempt(size: number): void {
    const { kind, works, best } = this;
    const { face, target } = works;
    const volumeAt = (width: number): number => volumeOf(face, kind.earthwork(face, size, width));
    const trials = new Trials((width) => kind.model(works, kind.earthwork(face, size, width)));
    const reach = face.run * face.height + Math.min(depthOf(works.model), 4 * face.height);
    let widths = widening(0, 3 * reach, reach / 5);
    if (best) {
      if (volumeAt(0) >= best.volume) return;
      const asLarge = findRoot((width) => 1 - volumeAt(width) / best.volume, widths)?.x;
      if (asLarge !== undefined && !meets(trials.factorAt(asLarge), target)) return;
      if (asLarge !== undefined) widths = [0, asLarge];
    }
    const design = meets(trials.factorAt(0), target) ? trials.at(0) : trials.reach(target, widths);
    const factor = trials.nearest(target)?.solution.factorOfSafety ?? 0;
    this.highestFactor = Math.max(this.highestFactor, factor);
    if (!design) return;
    const volume = volumeAt(design.value);
    if (!best || volume < best.volume) this.best = { size, volume, design };
  }
}

export interface StepRemedy extends Remedy {
  width: number | null;
}

export function leastStep(
  kind: StepKind,
  works: Works,
  progress?: Progress,
): StepRemedy & { size: number | null } {
  const untouched = noWorksNeeded(works);
  if (untouched) return { size: 0, width: 0, ...untouched };
  const { face, target, model } = works;
  const search = new StepSearch(kind, works);
  const rounds = SIZES.length + REFINEMENTS.length;
  for (const [i, share] of SIZES.entries()) {
    search.attempt(share * face.height);
    progress?.((i + 1) / rounds);
  }
  for (const [i, share] of REFINEMENTS.entries()) {
    const size = search.best?.size;
    if (size) for (const way of [-1, 1]) search.attempt(size + way * share * face.height);
    progress?.((SIZES.length + i + 1) / rounds);
  }
  if (!search.best) {
    const largest = kind.earthwork(face, Math.max(...SIZES) * face.height, face.height);
    const hint = kind.hint?.(works, largest) ?? "";
    const reason = `The target cannot be reached: no single ${kind.name} gives ${targetText(target)}. The best that was tried gives ${factorText(search.highestFactor)}.${hint}`;
    return { size: null, width: null, volume: null, ...noAnswer(reason) };
  }
  const { size, volume, design } = search.best;
  const [deep, wide] = [size, design.value].map((length) => lengthText(length, model.units));
  return {
    size,
    width: design.value,
    volume,
    summary: `A ${kind.name} ${deep} ${kind.words[0]}, ${wide} wide across its level part, gives ${targetText(target)}, and ${kind.words[1]} ${volumeText(volume, model.units)}.`,
    warnings: designWarnings(works, design),
    design,
  };
}
