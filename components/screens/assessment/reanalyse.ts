import {
  analyze,
  METHODS,
  type Model,
  ModelError,
  type Result,
  type Solution,
} from "@/lib/analysis/stability";
import type { Trace } from "@/lib/services/assessments/trace";

export interface Reanalysis {
  /** Every method on the one surface; none where there is no model or no surface. */
  results: Result[];
  /** By the mechanism's own method. */
  solution: Solution | undefined;
  /** The model with its search, asking for contours where the search has them. */
  search: Model | null;
}

function byEveryMethod(model: Model): Result[] {
  return METHODS.flatMap((method) => {
    try {
      return analyze({ ...model, methods: [method] }).results;
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      return { method, factorOfSafety: null, reason: error.message, warnings: [] };
    }
  });
}

/** Only a factor and its surface are stored, so the slices and forces are recalculated. */
export function reanalyse({ model, assessment }: Trace): Reanalysis {
  const surface = assessment.surface ?? model?.surface;
  if (!model || !surface || "search" in surface)
    return { results: [], solution: undefined, search: null };
  const results = byEveryMethod({ ...model, surface });
  const own = results.find(({ method }) => method === model.methods[0]);
  const limits = "search" in model.surface ? model.surface : null;
  return {
    results,
    solution: own?.factorOfSafety == null ? undefined : own,
    search: limits && {
      ...model,
      surface: limits.search === "circle" ? { ...limits, grid: true } : limits,
    },
  };
}
