/** How every study calls the engine: by the model's first method, searching anew if it searches. */
import { least } from "d3-array";
import { analyze, type Model, type Result, type Solution } from "@/lib/analysis/stability";
import { Refusal } from "@/lib/common/errors";
import { evenly, findRoot, widening } from "./root";
import { factorText } from "./wording";

/** What every study gives, beside its figures. */
export interface StudyResult {
  /** The result in a plain sentence or two. */
  summary: string;
  /** Why the main figure is null, where it is. */
  reason?: string;
  warnings: string[];
}

export function noAnswer(reason: string, warnings: string[] = []): StudyResult {
  return { summary: reason, reason, warnings };
}

/** The model is valid, and yet the study has nothing to work on. */
export function notApplicable(reason: string): Refusal {
  return new Refusal("conflict", reason);
}

export function solve(model: Model, detail = false): Result {
  return analyze({ ...model, methods: [model.methods[0]] }, { detail }).results[0];
}

export function factorOf(model: Model): number | null {
  return solve(model).factorOfSafety;
}

/** For a study that cannot start unless the model has an answer as it stands. */
export function solveOrRefuse(model: Model, detail = false): Solution {
  const result = solve(model, detail);
  if (result.factorOfSafety !== null) return result;
  throw notApplicable(`The model has no factor of safety to start from. ${result.reason}`);
}

export interface Trial {
  value: number;
  model: Model;
  solution: Solution;
}

/** A family of models that differ in one value. Each is analysed once, however often it is asked for. */
export class Trials {
  private readonly tried = new Map<number, { model: Model; result: Result }>();

  constructor(private readonly modelAt: (value: number) => Model) {}

  at(value: number): Trial | null {
    let entry = this.tried.get(value);
    if (!entry) {
      const model = this.modelAt(value);
      entry = { model, result: solve(model) };
      this.tried.set(value, entry);
    }
    const { model, result } = entry;
    return result.factorOfSafety === null ? null : { value, model, solution: result };
  }

  factorAt(value: number): number | null {
    return this.at(value)?.solution.factorOfSafety ?? null;
  }

  /**
   * The first value along the stations that gives the target. Where the factor jumps past the
   * target, it is the value on the safe side of the jump, and `exact` is false.
   */
  reach(target: number, stations: readonly number[]): (Trial & { exact: boolean }) | null {
    const root = findRoot((value) => {
      const factor = this.factorAt(value);
      return factor === null ? null : factor / target - 1;
    }, stations);
    const trial = root && this.at(root.x);
    return trial && { ...trial, exact: root.exact };
  }

  /**
   * As `reach`, towards the end of the range that should bring the target nearer. A root the other
   * way would have more strength lower the factor, as it does on bases in tension, and is no answer.
   */
  reachFrom(
    target: number,
    range: { start: number; weakest: number; strongest: number; step: number },
  ): ReturnType<Trials["reach"]> {
    const { start, weakest, strongest, step } = range;
    const towards = (end: number): ReturnType<Trials["reach"]> =>
      this.reach(target, widening(start, end, step));
    const factor = this.factorAt(start);
    if (factor === null) return towards(strongest) ?? towards(weakest);
    return towards(factor > target ? weakest : strongest);
  }

  /** After `reach` has failed: looks closely about the nearest trial, in case it stepped over a peak. */
  reachAtPeak(target: number, stations: readonly number[]): ReturnType<Trials["reach"]> {
    const nearest = least(stations, (x) => Math.abs((this.factorAt(x) ?? Infinity) - target));
    const i = stations.indexOf(nearest ?? stations[0]);
    return this.reach(
      target,
      evenly(stations[i - 1] ?? stations[i], stations[i + 1] ?? stations[i], 8),
    );
  }

  /** Of all that were tried, the one whose factor came nearest to the target. */
  nearest(target: number): Trial | undefined {
    const trials = [...this.tried.keys()].flatMap((value) => this.at(value) ?? []);
    return least(trials, ({ solution }) => Math.abs(solution.factorOfSafety - target));
  }

  /** A sentence on how near the trials came to a target that they missed. */
  shortfall(target: number, describe: (value: number) => string): string {
    const nearest = this.nearest(target);
    if (nearest) {
      return `The nearest is ${factorText(nearest.solution.factorOfSafety)}, at ${describe(nearest.value)}.`;
    }
    const [{ result }] = this.tried.values();
    return result.factorOfSafety === null ? result.reason : "";
  }
}

/** A target that is missed by no more than the root finder's tolerance is met. */
export function meets(factor: number | null, target: number): boolean {
  return factor !== null && factor >= target * (1 - 1e-5);
}
