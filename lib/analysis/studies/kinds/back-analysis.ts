/** The strength at which a model has a given factor of safety: 1, for a bank that is sliding. */
import { z } from "zod";
import type { Model } from "@/lib/analysis/stability";
import { formatNumber } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { type StudyResult, noAnswer, solve, type Trial, Trials } from "../evaluate";
import {
  changeLayers,
  findLayers,
  layerName,
  layerNames,
  mainLayer,
  type Strength,
} from "../layers";
import { layerOption, switchOption, targetOption } from "../options";
import { mapWithProgress, type Progress } from "../progress";
import { evenly, widening } from "../root";
import { defineStudy } from "../study";
import { depthOf } from "../water";
import { angleText, factorText, heading, targetText } from "../wording";

interface BackAnalysisOptions {
  target: number;
  /** The indices of the layers that take the strength; the first layer by default. */
  layers?: readonly number[];
}

interface BackAnalysis extends StudyResult {
  /** With the layers' cohesion as it is. */
  frictionAngle: number | null;
  /** The model with that angle, and its slip surface. */
  design?: Trial;
}

const STEEPEST = 80;
const STEEPEST_IN_SOIL = 50;

function findAngle(trials: Trials, start: number, target: number): ReturnType<Trials["reach"]> {
  const range = { start: Math.min(start, STEEPEST), weakest: 0, strongest: STEEPEST, step: 3 };
  return trials.reachFrom(target, range);
}

const byAngle = (model: Model, layers: readonly number[]): Trials =>
  new Trials((frictionAngle) => changeLayers(model, layers, { frictionAngle }));

/** The usual reason for a miss is that the slide is in another soil. */
function layerHint(model: Model, layers: readonly number[]): string {
  const result = solve(model, true);
  if (result.factorOfSafety === null) return "";
  const main = mainLayer(result.slices ?? []);
  return layers.includes(main) ? "" : ` Most of the slip surface is in ${layerName(model, main)}.`;
}

export function backAnalyse(model: Model, options: BackAnalysisOptions): BackAnalysis {
  const { target, layers = [0] } = options;
  const assumed = model.layers[layers[0]].frictionAngle;
  const trials = byAngle(model, layers);
  const found = findAngle(trials, assumed, target);
  const where = layerNames(model, layers);
  if (!found?.exact) {
    const cause = found
      ? `The factor jumps past it near ${angleText(found.value)}.`
      : trials.shortfall(target, angleText);
    const reason = `The target cannot be reached: no friction angle from 0° to ${STEEPEST}° in ${where} gives ${targetText(target)}. ${cause}${layerHint(model, layers)}`;
    return { frictionAngle: null, ...noAnswer(reason) };
  }
  const present = trials.factorAt(assumed);
  const comparison = present === null ? "" : `, which gives ${factorText(present)}`;
  const doubts =
    found.value > STEEPEST_IN_SOIL
      ? ["No soil has so high a friction angle: look for the missing strength elsewhere."]
      : [];
  return {
    frictionAngle: found.value,
    summary: `A friction angle of ${angleText(found.value)} in ${where} gives ${targetText(target)}, against the ${angleText(assumed)} assumed${comparison}.`,
    warnings: [...doubts, ...found.solution.warnings],
    design: found,
  };
}

const LINE_PARTS = 5;

/** The pairs of cohesion and friction that give the target, from no cohesion to no friction. */
export function strengthLine(
  model: Model,
  { target, layers = [0] }: BackAnalysisOptions,
  progress?: Progress,
): Strength[] {
  const overburden = depthOf(model) * Math.max(...model.layers.map((layer) => layer.unitWeight));
  const cohesionAt = (frictionAngle: number): Strength[] => {
    const trials = new Trials((cohesion) =>
      changeLayers(model, layers, { cohesion, frictionAngle }),
    );
    const found = trials.reach(target, widening(0, target * overburden, overburden / 40));
    return found?.exact ? [{ cohesion: found.value, frictionAngle }] : [];
  };
  const cohesionless = byAngle(changeLayers(model, layers, { cohesion: 0 }), layers);
  const end = findAngle(cohesionless, model.layers[layers[0]].frictionAngle, target);
  const angles = evenly(end?.value ?? STEEPEST_IN_SOIL, 0, LINE_PARTS).slice(1);
  const rest = mapWithProgress(angles, progress, cohesionAt).flat();
  return end?.exact ? [{ cohesion: 0, frictionAngle: end.value }, ...rest] : rest;
}

export default defineStudy({
  description: "The friction angle that gives the target",
  options: z.object({
    target: targetOption(1),
    layer: layerOption,
    line: switchOption("also find the pairs of cohesion and friction that give the target"),
  }),
  figures: ["frictionAngle"],
  run(model, { target, layer, line }, progress) {
    const options = { target, layers: findLayers(model, layer) };
    return {
      ...backAnalyse(model, options),
      line: line ? strengthLine(model, options, progress) : undefined,
    };
  },
  tables: ({ line = [] }, { units }) => [
    [
      [heading("Cohesion", unitOf("stress", units)), "Friction angle (°)"],
      ...line.map((pair) => [formatNumber(pair.cohesion), formatNumber(pair.frictionAngle)]),
    ],
  ],
});
