import type { z } from "zod";
import { LIMITS, modelSchema, type Model } from "./model";

/** A model that cannot be analysed. The message starts with the field at fault. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(
    /** Such as `layers[1].top`. */
    readonly field: string,
    problem: string,
  ) {
    super(`${field}: ${problem}`);
  }
}

function fieldName(path: PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "") || "model";
}

function valueAt(input: unknown, path: PropertyKey[]): unknown {
  return path.reduce((value, key) => Reflect.get(Object(value), key), input);
}

function shapeError(issue: z.core.$ZodIssue, input: unknown): ModelError {
  if (issue.code === "unrecognized_keys") {
    return new ModelError(fieldName([...issue.path, issue.keys[0]]), "is not a known field");
  }
  const missing = valueAt(input, issue.path) === undefined;
  return new ModelError(fieldName(issue.path), missing ? "is required" : issue.message);
}

function checkLayers({ layers, surface }: Model): void {
  const topless = layers.findIndex((layer, i) => i > 0 && !layer.top?.length);
  if (topless > 0) {
    throw new ModelError(`layers[${topless}].top`, "is required in every layer below the first");
  }
  if (!("search" in surface) || surface.tangentLayer === undefined) return;
  if (layers.filter(({ name }) => name === surface.tangentLayer).length !== 1) {
    throw new ModelError("surface.tangentLayer", "must be the name of exactly one layer");
  }
}

function checkBase({ ground, base }: Model): void {
  const lowest = typeof base === "number" ? base : Math.min(...base.map(([, y]) => y));
  if (ground.every(([, y]) => y <= lowest)) {
    throw new ModelError("base", "must lie below the ground");
  }
}

function checkSize({ ground, base, piezometricLine, layers }: Model): void {
  let points = ground.length + (piezometricLine?.length ?? 0);
  if (typeof base !== "number") points += base.length;
  for (const layer of layers) {
    points += (layer.top?.length ?? 0) + (layer.piezometricLine?.length ?? 0);
  }
  if (points > LIMITS.pointsPerModel) {
    const problem = `its lines have ${points} points, and the limit is ${LIMITS.pointsPerModel}`;
    throw new ModelError("model", problem);
  }
}

/** Checks that the input is a model. Throws a `ModelError` that names the first field at fault. */
export function parseModel(input: unknown): Model {
  const parsed = modelSchema.safeParse(input);
  if (!parsed.success) throw shapeError(parsed.error.issues[0], input);
  checkLayers(parsed.data);
  checkBase(parsed.data);
  checkSize(parsed.data);
  return parsed.data;
}
