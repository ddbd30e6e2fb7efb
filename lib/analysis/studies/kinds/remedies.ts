/** The remedies that Hennes, Hawkins and McCoy compare, and a toe berm, side by side. */
import { least } from "d3-array";
import type { Model } from "@/lib/analysis/stability";
import { type StudyResult, noAnswer } from "../evaluate";
import { type Progress, stage } from "../progress";
import { bench, berm } from "../remedies/steps";
import type { RemedyOptions } from "../remedies/works";
import { targetText } from "../wording";
import { drain } from "./drain";
import { flatten } from "./flatten";

export const REMEDY_KINDS = ["bench", "flatten", "berm", "drain"] as const;

export interface Remedies extends StudyResult {
  bench: ReturnType<typeof bench>;
  flatten: ReturnType<typeof flatten>;
  berm: ReturnType<typeof berm>;
  drain: ReturnType<typeof drain>;
}

export function compareRemedies(
  model: Model,
  options: RemedyOptions,
  progress?: Progress,
): Remedies {
  const each = {
    bench: bench(model, options, stage(progress, 0, 0.4)),
    berm: berm(model, options, stage(progress, 0.4, 0.8)),
    flatten: flatten(model, options),
    drain: drain(model, options),
  };
  const earthworks = [each.bench, each.flatten, each.berm];
  const smallest = least(earthworks, ({ volume }) => volume ?? Infinity);
  if (smallest?.volume === 0) return { ...each, summary: smallest.summary, warnings: [] };
  const sentences = [
    ...(smallest?.design ? [`${smallest.summary} No other earthwork moves less soil.`] : []),
    ...(each.drain.design ? [each.drain.summary] : []),
  ];
  if (sentences.length > 0) return { ...each, summary: sentences.join(" "), warnings: [] };
  const reason = `The target cannot be reached: none of these remedies gives ${targetText(options.target)} on its own.`;
  return { ...each, ...noAnswer(reason) };
}
