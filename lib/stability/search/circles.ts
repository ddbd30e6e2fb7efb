import type { Line, Method } from "../model";
import type { Slip, Span } from "../surfaces/slip";
import { Arcs } from "./arcs";
import { byFactor, clamp, descend } from "./minimise";
import { scan, type Seed, type TryEnds } from "./scan";
import type { SearchSpace } from "./space";
import { stationsOf } from "./stations";

/** Enough slices to rank surfaces by. */
export const ROUGH_SLICES = 12;

/** A round of descents, from the best `keep` seeds that are `within` a multiple of the lowest factor. */
interface Stage {
  keep: number;
  /** More seeds for each layer after the first. */
  perLayer: number;
  within: number;
  rough: boolean;
  depthStep: number;
  halvings: number;
}

// prettier-ignore
const [FIRST, SECOND, LAST]: Stage[] = [
  { keep: 10, perLayer: 2, within: Infinity, rough: true, depthStep: 0.16, halvings: 0 },
  { keep: 8, perLayer: 2, within: 1.4, rough: true, depthStep: 0.08, halvings: 1 },
  { keep: 3, perLayer: 0, within: 1.1, rough: false, depthStep: 0.04, halvings: 7 },
];

export interface Found {
  slip: Slip;
  factor: number;
}

function depthRange({ tangent, limits, floors }: SearchSpace, floor: Line): Span {
  if (tangent) return [1, 1];
  return [0, limits.composite && floor === floors[0] ? 2 : 1];
}

/** The circle at `[entry, exit, depth]`, which is first moved into bounds. */
export function circleAt(space: SearchSpace, floor: Line, at: number[]): Slip | undefined {
  at[0] = clamp(at[0], space.entry);
  at[1] = clamp(at[1], space.exit);
  at[2] = clamp(at[2], depthRange(space, floor));
  return new Arcs(space, at[0], at[1]).at(floor, at[2]);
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
function improve(space: SearchSpace, method: Method, seed: Seed, stage: Stage): Seed {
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

function runStage(space: SearchSpace, method: Method, seeds: Seed[], stage: Stage): Seed[] {
  const most = stage.keep + stage.perLayer * (space.floors.length - 1);
  return distinct(seeds, most)
    .filter(({ factor }) => factor <= stage.within * seeds[0].factor)
    .map((seed) => improve(space, method, seed, stage))
    .sort(byFactor);
}

/**
 * Fresh starts near a seed. The edge of a load, a layer or a crack can split a hollow into parts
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

/** The hollows of the factor of safety among circles, roughly placed, best first. */
export function roughCircles(space: SearchSpace, method: Method): Seed[] {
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

/** The critical circle: a scan of the whole ground, then descents from the best that it met. */
export function searchCircles(space: SearchSpace, method: Method): Found | undefined {
  // Janbu's generalized procedure is slow, and on circles Bishop's method ranks them as it does.
  const rough = roughCircles(space, method === "janbu-generalized" ? "bishop" : method);
  const fine = runStage(space, method, rough, LAST);
  const freed = fine.flatMap((seed) => released(space, seed));
  const [best] = [...fine, ...freed.map((seed) => improve(space, method, seed, LAST))].sort(
    byFactor,
  );
  const slip = best?.factor < Infinity ? circleAt(space, best.floor, best.at) : undefined;
  return slip && { slip, factor: best.factor };
}
