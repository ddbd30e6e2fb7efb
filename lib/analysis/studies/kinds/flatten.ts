import type { Model } from "@/lib/analysis/stability";
import { noAnswer, Trials } from "../evaluate";
import { flattened, steepestRun, volumeOf } from "../remedies/earthworks";
import {
  afterCut,
  cutSchema,
  designWarnings,
  drainageHint,
  noWorksNeeded,
  type Remedy,
  type RemedyOptions,
  worksOn,
} from "../remedies/works";
import { widening } from "../root";
import { defineStudy } from "../study";
import { lengthText, slopeText, targetText, volumeText } from "../wording";

interface Flattening extends Remedy {
  /** The horizontal run for each unit of rise. */
  slope: number | null;
}

/** Or three times as flat as the bank is, if that is flatter. */
const FLATTEST = 20;

/** The steepest plane, cut back from the toe, that gives the target. */
export function flatten(model: Model, options: RemedyOptions): Flattening {
  const works = worksOn(model, options);
  const { face, target } = works;
  const untouched = noWorksNeeded(works);
  if (untouched) return { slope: face.run, ...untouched };

  const trials = new Trials((run) => afterCut(works, flattened(face, run)));
  const flattest = Math.max(FLATTEST, 3 * face.run);
  const step = Math.max(0.3, face.run / 5);
  const runs = widening(steepestRun(face, face.toe), flattest, step);
  const design = trials.reach(target, runs) ?? trials.reachAtPeak(target, runs);
  if (!design) {
    const nearest = trials.nearest(target);
    const reason = `The target cannot be reached: no slope as flat as ${slopeText(flattest)} or steeper gives ${targetText(target)}. ${trials.shortfall(target, slopeText)}${drainageHint(works, flattened(face, flattest))}`;
    return {
      slope: null,
      volume: null,
      ...noAnswer(reason, nearest && designWarnings(works, nearest)),
    };
  }
  const earthwork = flattened(face, design.value);
  const volume = volumeOf(face, earthwork);
  const crest =
    earthwork.setBack > 0
      ? `, moves the crest back ${lengthText(earthwork.setBack, model.units)}`
      : "";
  return {
    slope: design.value,
    volume,
    summary: `Flattening to ${slopeText(design.value)} gives ${targetText(target)}${crest} and takes out ${volumeText(volume, model.units)}.`,
    warnings: designWarnings(works, design),
    design,
  };
}

export default defineStudy({
  description: "The steepest slope, cut back from the toe, that gives the target",
  options: cutSchema,
  figures: ["slope", "volume"],
  run: flatten,
});
