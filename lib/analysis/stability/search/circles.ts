import { BALANCE_BOTH } from "../methods/solve";
import type { Line, Method } from "../model/model";
import type { Slip } from "../surfaces/slip";
import { Arcs, circleAt } from "./arcs";
import { byFactor, descend, followCrease } from "./descent";
import { lowestSolvable } from "./lattice";
import { scan, type Seed, type TryEnds } from "./scan";

import type { SearchSpace } from "./space";
import { stationsOf } from "./stations";

/** Enough slices to rank surfaces by. */
export const ROUGH_SLICES = 12;

/** A round of descents, from the best `keep` seeds that are `within` a multiple of the lowest factor. */
interface DescentStage {
  keep: number;
  /** More seeds for each layer after the first. */
  perLayer: number;
  within: number;
  rough: boolean;
  depthStep: number;
  halvings: number;
}

// prettier-ignore
const [FIRST, SECOND, LAST]: DescentStage[] = [
  { keep: 10, perLayer: 2, within: Infinity, rough: true, depthStep: 0.16, halvings: 0 },
  { keep: 8, perLayer: 2, within: 1.4, rough: true, depthStep: 0.08, halvings: 1 },
  { keep: 3, perLayer: 0, within: 1.1, rough: false, depthStep: 0.04, halvings: 7 },
];

export interface ScoredSlip {
  slip: Slip;
  factor: number;
}

/** The families are shallow circles, deep ones, and those that rest on each layer's bottom. */
function circlesBetween(space: SearchSpace, method: Method): TryEnds {
  const [base, ...bottoms] = space.floors;
  const deep = space.limits.composite ? [0.45, 1, 1.3, 1.7] : [0.45, 1];
  return (entry, exit) => {
    const arcs = new Arcs(space, entry, exit);
    const best = (floor: Line, depths: number[]): Omit<Seed, "reach"> | undefined => {
      let depth = NaN;
      let factor = Infinity;
      for (const trial of depths) {
        const score = space.score(arcs.at(floor, trial), method, ROUGH_SLICES);
        if (score >= factor) continue;
        depth = trial;
        factor = score;
      }
      return factor < Infinity ? { at: [entry, exit, depth], factor, floor } : undefined;
    };
    if (space.tangent) return [best(base, [1])];
    const resting = bottoms.map((floor) => (arcs.reaches(floor) ? best(floor, [1]) : undefined));
    return [best(base, [0]), best(base, deep), ...resting];
  };
}

/** Descends from a seed, and leaves its reach at the size of the last steps. */
function improve(space: SearchSpace, method: Method, seed: Seed, stage: DescentStage): Seed {
  const { at, floor, reach } = seed;
  const score = (trial: number[], slices: number): number =>
    space.score(circleAt(space, floor, trial), method, slices);
  const found = descend(at, {
    objective: (trial) => score(trial, stage.rough ? ROUGH_SLICES : space.slices),
    steps: [reach[0] / 2, reach[1] / 2, space.tangent ? 0 : stage.depthStep],
    halvings: stage.halvings,
  });
  if (stage.rough && found.factor < Infinity) {
    // A few slices can hide a toe that is too steep, and its false factor would oust every rival.
    found.factor = score(found.at, space.slices);
    if (found.factor === Infinity) return improve(space, method, seed, { ...stage, rough: false });
  }
  const shrink = 2 ** -(stage.halvings + 1);
  return { ...found, floor, reach: [reach[0] * shrink, reach[1] * shrink] };
}

/** The best seeds, leaving out any that lies within the reach of a better one. */
export function distinct(seeds: Seed[], most: number): Seed[] {
  const kept: Seed[] = [];
  for (const seed of seeds.toSorted(byFactor)) {
    if (kept.length === most || seed.factor === Infinity) break;
    const repeats = ({ at, floor }: Seed): boolean =>
      floor === seed.floor &&
      Math.abs(at[0] - seed.at[0]) <= 0.5 * seed.reach[0] &&
      Math.abs(at[1] - seed.at[1]) <= 0.5 * seed.reach[1] &&
      Math.abs(at[2] - seed.at[2]) < 0.2;
    if (!kept.some(repeats)) kept.push(seed);
  }
  return kept;
}

function runStage(space: SearchSpace, method: Method, seeds: Seed[], stage: DescentStage): Seed[] {
  const most = stage.keep + stage.perLayer * (space.floors.length - 1);
  return distinct(seeds, most)
    .filter(({ factor }) => factor <= stage.within * seeds[0].factor)
    .map((seed) => improve(space, method, seed, stage))
    .sort(byFactor);
}

/**
 * Fresh starts near a seed. The edge of a load, a layer or a crack can split a local minimum into parts
 * that lie too close together for the scan to tell apart.
 */
function around(seed: Seed): Seed[] {
  const [entry, exit, depth] = seed.at;
  const step = 0.1 * (exit - entry);
  const shifts = [
    [-1, 0],
    [1, 0],
    [0, -1],
    [0, 1],
    [-5, 0],
  ];
  return shifts.map(([back, on]) => ({
    ...seed,
    at: [entry + back * step, exit + on * step, depth],
    reach: [step / 2, step / 2],
  }));
}

/** The local minima of the factor of safety among circles, roughly placed, best first. */
function roughCircles(space: SearchSpace, method: Method): Seed[] {
  const seeds = scan(space, stationsOf(space), circlesBetween(space, method));
  let rough = runStage(space, method, runStage(space, method, seeds, FIRST), SECOND);
  const { layers, loads, tensionCrack } = space.section.model;
  if (layers.length === 1 && !loads?.length && !tensionCrack) return rough;
  for (let hop = 0; hop < 3 && rough.length > 0; hop++) {
    const before = rough[0].factor;
    const nearby = around(rough[0]).map((seed) => improve(space, method, seed, SECOND));
    rough = [...rough, ...nearby].sort(byFactor);
    if (rough[0].factor > 0.999 * before) break;
  }
  return rough;
}

/** A seed that rests on a layer's bottom, set free to dip a little into the soil below. */
function released(space: SearchSpace, seed: Seed): Seed[] {
  const [base] = space.floors;
  const [entry, exit, depth] = seed.at;
  if (seed.floor === base || depth < 1) return [];
  const at = [entry, exit, new Arcs(space, entry, exit).depthOf(seed.floor, base)];
  return [{ ...seed, at, floor: base }];
}

/** How many of Bishop's local minima another method looks into. */
const LEADS = 4;

/**
 * A method that balances both forces and moments has no solution on many circles in a steep face,
 * so its own scan can pass over a local minimum there. Bishop's method sees them all.
 */
function followLeads(space: SearchSpace, method: Method, leads: Seed[], found: Seed[]): Seed[] {
  const followed: Seed[] = [];
  let lowest = found[0]?.factor ?? Infinity;
  for (const lead of distinct(leads, LEADS)) {
    if (lead.factor > 0.995 * lowest) break;
    const factor = space.score(circleAt(space, lead.floor, [...lead.at]), method, space.slices);
    const agrees = factor < 1.05 * lead.factor;
    if (agrees && factor > lowest) continue;
    const start = agrees ? lead : lowestSolvable(space, method, lead);
    followed.push(improve(space, method, start, LAST));
    lowest = Math.min(lowest, followed[followed.length - 1].factor);
  }
  return followed;
}

/** Among the shallowest circles, the edge of a load or of a soil creases the factor. */
function settle(space: SearchSpace, method: Method, seed: Seed): Seed {
  const [entry, exit, depth] = seed.at;
  if (depth > 0.2) return seed;
  const objective = (at: number[]): number =>
    space.score(circleAt(space, seed.floor, at), method, space.slices);
  const at = [entry, exit, 0];
  const first = followCrease({ at, factor: objective(at) }, objective, 0.05 * (exit - entry));
  const second = followCrease(first, objective, -0.02 * (exit - entry));
  return second.factor < seed.factor ? { ...seed, ...second } : seed;
}

/** The circles in one space. Bishop's method is quick and nearly always solves, so it leads the rest. */
export class CircleSearch {
  private byBishop: Seed[] | undefined;

  constructor(readonly space: SearchSpace) {}

  /** The local minima of Bishop's factor, roughly placed, best first. */
  get leads(): Seed[] {
    return (this.byBishop ??= roughCircles(this.space, "bishop"));
  }

  lowest(method: Method): Seed | undefined {
    const { space } = this;
    // Janbu's generalized procedure is slow, and on circles Bishop's method ranks them as it does.
    const isLed = method === "bishop" || method === "janbu-generalized";
    const fine = runStage(space, method, isLed ? this.leads : roughCircles(space, method), LAST);
    if (BALANCE_BOTH.includes(method)) fine.push(...followLeads(space, method, this.leads, fine));
    const freed = fine.flatMap((seed) => released(space, seed));
    const [best] = [...fine, ...freed.map((seed) => improve(space, method, seed, LAST))].sort(
      byFactor,
    );
    return best?.factor < Infinity ? settle(space, method, best) : undefined;
  }
}

export function scoredCircle(space: SearchSpace, seed: Seed | undefined): ScoredSlip | undefined {
  const slip = seed && circleAt(space, seed.floor, seed.at);
  return slip && { slip, factor: seed.factor };
}

/** The critical circle: a scan of the whole ground, then descents from the best that it met. */
export function searchCircles(circles: CircleSearch, method: Method): ScoredSlip | undefined {
  return scoredCircle(circles.space, circles.lowest(method));
}

export interface LowestSlip extends ScoredSlip {
  space: SearchSpace;
}

/** The lowest that a search finds, among the ways that a bank may slide. */
export function lowestIn(
  ways: CircleSearch[],
  find: typeof searchCircles,
  method: Method,
): LowestSlip | undefined {
  const found = ways.flatMap((circles) => {
    const lowest = find(circles, method);
    return lowest ? [{ ...lowest, space: circles.space }] : [];
  });
  return found.sort(byFactor)[0];
}
