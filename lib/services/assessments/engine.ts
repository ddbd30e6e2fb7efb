import { analyze } from "@/lib/analysis/stability";
import type { Model } from "@/lib/analysis/stability/model/model";
import { REASONS } from "@/lib/analysis/stability/result/failure";
import { messageOf } from "@/lib/common/errors";
import type { Outcome } from "@/lib/monitoring/evidence/outcomes";
import type { SiteSection } from "@/lib/services/sites/site";

const GIVEN_SURFACES = 1000;

const FAILED: Outcome = { factorOfSafety: 0, surface: null, doubts: [REASONS.noStrength] };

/** Analyses models of one method each, and answers in their order. */
export type Engine = (models: Model[]) => Promise<Outcome[]>;

/** A model that the engine refuses is an unknown assessment, and must not stop the others. */
export function outcomeOf(model: Model): Outcome {
  try {
    const [result] = analyze(model, { detail: false }).results;
    if (result.factorOfSafety === null) {
      return hasNoStrength(model, result.reason)
        ? FAILED
        : { factorOfSafety: null, reason: result.reason };
    }
    const { factorOfSafety, surface, doubts } = result;
    return { factorOfSafety, surface, doubts };
  } catch (error) {
    return { factorOfSafety: null, reason: messageOf(error) };
  }
}

/** As strength runs out, a rigorous method may only fail to converge. A simpler one then says why. */
function hasNoStrength(model: Model, reason: string): boolean {
  if (reason === REASONS.noStrength) return true;
  if (model.methods[0] === "janbu-simplified" || "search" in model.surface) return false;
  const [simple] = analyze({ ...model, methods: ["janbu-simplified"] }, { detail: false }).results;
  return simple.factorOfSafety === null && simple.reason === REASONS.noStrength;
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
