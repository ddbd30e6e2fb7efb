import { failed, REASONS, type Failure } from "./failure";
import { elevationAt } from "./line";
import { SOLVERS } from "./methods/solve";
import type { CircleSurface, Method, Model, PolylineSurface, SearchSurface } from "./model";
import { parseModel } from "./parse";
import { describe } from "./report/solution";
import type { Analysis, Result, Solution } from "./result";
import { search } from "./search/search";
import { sectionsOf, type Direction, type Section, type Sections } from "./section/section";
import { cutSlices, DEFAULT_SLICES } from "./slices/slicer";
import { SliceTable } from "./slices/table";
import { placeSurface } from "./surfaces/given";
import type { Slip } from "./surfaces/slip";
import { wedgePolyline } from "./surfaces/wedge";

export interface AnalyzeOptions {
  /** False leaves out the slice table, the interslice forces and the line of thrust. */
  detail?: boolean;
}

/** One method's work on one model. */
interface Task {
  model: Model;
  sections: Sections;
  method: Method;
  detail: boolean;
}

type Given = CircleSurface | PolylineSurface;

function solve(task: Task, section: Section, slip: Slip, surface: Given): Solution | Failure {
  const table = new SliceTable(section);
  const balance =
    cutSlices(table, slip, task.model.slices ?? DEFAULT_SLICES) ?? SOLVERS[task.method](table);
  return failed(balance) ? balance : describe(table, task.method, balance, surface, task.detail);
}

function slideOneWay(task: Task, surface: Given, direction: Direction): Solution | Failure {
  const section = task.sections(direction);
  const placed = placeSurface(section, surface);
  if (failed(placed)) return placed;
  const solution = solve(task, section, placed.slip, surface);
  if (!failed(solution)) solution.warnings.push(...placed.warnings);
  return solution;
}

/** The way that the ground falls over a surface, and then the other way. */
function likelyDirections({ ground }: Model, surface: Given): [Direction, Direction] {
  const xs =
    "circle" in surface
      ? [surface.circle.x - surface.circle.radius, surface.circle.x + surface.circle.radius]
      : surface.polyline.map(([x]) => x);
  const fall = elevationAt(ground, Math.min(...xs)) - elevationAt(ground, Math.max(...xs));
  return fall >= 0 ? ["right", "left"] : ["left", "right"];
}

/** Failures that may only mean that the mass slides the other way. */
const WRONG_WAY: Failure[] = ["notDriven", "endsUnderground", "verticalStep"];

function slideEitherWay(task: Task, surface: Given): Solution | Failure {
  const [likely, other] = likelyDirections(task.model, surface);
  const first = slideOneWay(task, surface, likely);
  // An earthquake, or water in a crack, pushes whichever way the mass is taken to slide.
  const pushed = task.model.seismic || task.model.tensionCrack?.depth;
  if (!failed(first) && !pushed) return first;
  const second = slideOneWay(task, surface, other);
  if (failed(first)) return WRONG_WAY.includes(first) && second !== "notDriven" ? second : first;
  return failed(second) || first.factorOfSafety <= second.factorOfSafety ? first : second;
}

function findCritical(task: Task, limits: SearchSurface): Solution | Failure {
  const critical = search(task.model, task.sections, limits, task.method);
  if (failed(critical)) return critical;
  const solution = solve(task, critical.section, critical.slip, critical.surface);
  if (failed(solution)) return solution;
  solution.warnings.push(...critical.warnings);
  solution.trials = critical.trials;
  if (critical.grid) solution.grid = critical.grid;
  return solution;
}

function run(task: Task): Solution | Failure {
  const { surface } = task.model;
  if ("search" in surface) return findCritical(task, surface);
  if (!("wedge" in surface)) return slideEitherWay(task, surface);
  const direction = surface.wedge.scarp < surface.wedge.toe ? "right" : "left";
  const polyline = wedgePolyline(task.sections(direction), surface);
  return failed(polyline) ? polyline : slideOneWay(task, polyline, direction);
}

/**
 * Analyses a model by each of its methods. A surface with no answer gives a null factor and the
 * reason; a model that is not valid throws a `ModelError`.
 */
export function analyze(input: Model, { detail = true }: AnalyzeOptions = {}): Analysis {
  const model = parseModel(input);
  const sections = sectionsOf(model);
  const results = model.methods.map((method): Result => {
    const outcome = run({ model, sections, method, detail });
    if (!failed(outcome)) return outcome;
    return { method, factorOfSafety: null, reason: REASONS[outcome], warnings: [] };
  });
  return { results };
}
