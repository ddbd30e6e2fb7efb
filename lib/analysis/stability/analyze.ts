import { SOLVERS } from "./methods/solve";
import type { Method, Model, SearchSurface, Surface } from "./model/model";
import { parseModel } from "./model/parse";
import { describe, warn } from "./report/solution";
import { failed, REASONS, type Failure } from "./result/failure";
import type { Analysis, Result, Solution } from "./result/result";
import { search } from "./search/search";
import { sectionsOf, type Sections } from "./section/section";
import { slideEitherWay, slideOneWay, tableOf, type Slide } from "./slices/slide";
import { wedgePolyline } from "./surfaces/wedge";

export interface AnalyzeOptions {
  /** False leaves out the slice table, the interslice forces and the line of thrust. */
  detail?: boolean;
}

/** What every method's work on a model shares. */
interface AnalysisContext {
  model: Model;
  sections: Sections;
  detail: boolean;
}

function solve({ detail }: AnalysisContext, slide: Slide, method: Method): Solution | Failure {
  const balance = SOLVERS[method](slide.table);
  if (failed(balance)) return balance;
  const solution = describe(slide.table, method, balance, slide.surface, detail);
  warn(solution, slide.warnings);
  return solution;
}

function findCritical(
  context: AnalysisContext,
  limits: SearchSurface,
  method: Method,
): Solution | Failure {
  const critical = search(context.model, context.sections, limits, method);
  if (failed(critical)) return critical;
  const { section, slip, surface, warnings, trials, grid } = critical;
  const table = tableOf(section, slip);
  const solution = failed(table) ? table : solve(context, { surface, table, warnings }, method);
  if (failed(solution)) return solution;
  solution.trials = trials;
  if (grid) solution.grid = grid;
  return solution;
}

function slideOn(
  { model, sections }: AnalysisContext,
  surface: Exclude<Surface, SearchSurface>,
): Slide | Failure {
  if (!("wedge" in surface)) return slideEitherWay(model, sections, surface);
  const section = sections(surface.wedge.scarp < surface.wedge.toe ? "right" : "left");
  const polyline = wedgePolyline(section, surface);
  return failed(polyline) ? polyline : slideOneWay(section, polyline);
}

/** Each method makes its own search, but all share the slices of a given surface. */
function solverFor(context: AnalysisContext): (method: Method) => Solution | Failure {
  const { surface } = context.model;
  if ("search" in surface) return (method) => findCritical(context, surface, method);
  const slide = slideOn(context, surface);
  return (method) => (failed(slide) ? slide : solve(context, slide, method));
}

/**
 * Analyses a model by each of its methods. A surface with no answer gives a null factor and the
 * reason; a model that is not valid throws a `ModelError`.
 */
export function analyze(input: Model, { detail = true }: AnalyzeOptions = {}): Analysis {
  const model = parseModel(input);
  const solveBy = solverFor({ model, sections: sectionsOf(model), detail });
  const results = model.methods.map((method): Result => {
    const outcome = solveBy(method);
    if (!failed(outcome)) return outcome;
    return { method, factorOfSafety: null, reason: REASONS[outcome], warnings: [] };
  });
  return { results };
}
