/** The remedies that Hennes, Hawkins and McCoy compare, and a toe berm, side by side. */
import { least } from "d3-array";
import type { Model } from "@/lib/analysis/stability";
import { factorOf, noAnswer, type StudyResult } from "../evaluate";
import { type Progress, stage } from "../progress";
import { cutSchema, fillSchema, type Remedy, type RemedyOptions } from "../remedies/works";
import type { StudySite } from "../site";
import { defineStudy } from "../study";
import { listText, targetText } from "../wording";
import { bench } from "./bench";
import { berm } from "./berm";
import { drain } from "./drain";
import { flatten } from "./flatten";

const REMEDY_KINDS = ["bench", "flatten", "berm", "drain"] as const;

interface Remedies extends StudyResult {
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

export interface CheckedRemedy extends Remedy {
  kind: (typeof REMEDY_KINDS)[number];
  others: { name: string; factorOfSafety: number | null }[];
}

/** Another mechanism's factor on the bank after the works, with that mechanism's own strengths. */
function factorAfter({ ground, piezometricLine, layers }: Model, other: Model): number | null {
  const added = layers.length - other.layers.length;
  const own = layers.map((layer, i) => {
    if (i < added) return layer;
    const { cohesion, cohesionGradient, frictionAngle } = other.layers[i - added];
    return { ...layer, cohesion, cohesionGradient, frictionAngle };
  });
  return factorOf({ ...other, ground, piezometricLine, layers: own });
}

/** Works that cure one mechanism may start another, so the section's searches are run on them too. */
function remediesAtSite(
  { model, isOldSlide, otherMechanisms }: StudySite,
  options: RemedyOptions,
  progress?: Progress,
): StudyResult & { each: CheckedRemedy[] } {
  const compared = compareRemedies(model, { ...options, isOldSlide }, stage(progress, 0, 0.9));
  const searches = otherMechanisms.filter((other) => "search" in other.model.surface);
  const each = REMEDY_KINDS.map((kind) => {
    const { design } = compared[kind];
    const others = searches.flatMap(({ name, model: other }) =>
      design ? { name, factorOfSafety: factorAfter(design.model, other) } : [],
    );
    return { kind, ...compared[kind], others };
  });
  const { summary, warnings } = compared;
  if (each.every(({ design }) => design?.value === 0)) return { summary, warnings, each: [] };
  // A given surface is drawn for the ground as it is, and only its own study redraws it.
  const given = otherMechanisms.filter((other) => !searches.includes(other));
  const unchecked = `These works have not been checked against ${listText(given.map(({ name }) => name))}.`;
  return { summary, warnings: given.length > 0 ? [...warnings, unchecked] : warnings, each };
}

export default defineStudy({
  description: "Benching, flattening, a berm and drainage, side by side",
  options: cutSchema.extend(fillSchema.shape),
  figures: [...REMEDY_KINDS],
  run: compareRemedies,
  runAtSite: remediesAtSite,
  tables: (each) => [
    [
      ["Remedy", "Result"],
      ...REMEDY_KINDS.flatMap((name) => [
        [name, each[name].summary],
        ...each[name].warnings.map((warning) => ["", warning]),
      ]),
    ],
  ],
});
