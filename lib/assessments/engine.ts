import { messageOf } from "@/lib/common/errors";
import { analyze } from "@/lib/stability";
import type { CircleSurface, Model, PolylineSurface } from "@/lib/stability/model";

export type Outcome =
  | { factorOfSafety: number; surface: CircleSurface | PolylineSurface }
  | { factorOfSafety: null; reason: string };

/** Analyses models of one method each, and answers in their order. */
export type Engine = (models: Model[]) => Promise<Outcome[]>;

/** A model that the engine refuses is an unknown assessment, and must not stop the others. */
export function outcomeOf(model: Model): Outcome {
  try {
    const [result] = analyze(model, { detail: false }).results;
    if (result.factorOfSafety === null) return { factorOfSafety: null, reason: result.reason };
    return { factorOfSafety: result.factorOfSafety, surface: result.surface };
  } catch (error) {
    return { factorOfSafety: null, reason: messageOf(error) };
  }
}

/** Roughly how many analyses of a surface like this take a fraction of a second. */
export function batchSizeFor({ surface }: Pick<Model, "surface">): number {
  if (!("search" in surface)) return 1000;
  return surface.search === "circle" ? 40 : 1;
}
