import { messageOf } from "@/lib/common/errors";
import type { SiteSection } from "@/lib/sites/site";
import { analyze } from "@/lib/stability";
import type { CircleSurface, Model, PolylineSurface } from "@/lib/stability/model";

const GIVEN_SURFACES = 1000;

export type Outcome =
  | { factorOfSafety: number; surface: CircleSurface | PolylineSurface; doubts: string[] }
  | { factorOfSafety: null; reason: string };

/** Analyses models of one method each, and answers in their order. */
export type Engine = (models: Model[]) => Promise<Outcome[]>;

/** A model that the engine refuses is an unknown assessment, and must not stop the others. */
export function outcomeOf(model: Model): Outcome {
  try {
    const [result] = analyze(model, { detail: false }).results;
    if (result.factorOfSafety === null) return { factorOfSafety: null, reason: result.reason };
    const { factorOfSafety, surface, doubts } = result;
    return { factorOfSafety, surface, doubts };
  } catch (error) {
    return { factorOfSafety: null, reason: messageOf(error) };
  }
}

/** Roughly how many analyses of a surface like this take a fraction of a second. */
export function batchSizeFor({ surface }: Pick<Model, "surface">): number {
  if (!("search" in surface)) return GIVEN_SURFACES;
  return surface.search === "circle" ? 40 : 1;
}

/** The same for a section, whose slowest mechanism sets the pace. */
export function batchSizeOf({ timeline }: SiteSection): number {
  const mechanisms = timeline.flatMap(({ section }) => section.mechanisms);
  return Math.min(GIVEN_SURFACES, ...mechanisms.map(batchSizeFor));
}
