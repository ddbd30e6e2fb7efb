import type { Line } from "../model/model";
import { byFactor, clamp, type SearchPoint } from "./descent";
import type { SearchSpace } from "./space";
import { localEnds, type Stations } from "./stations";

/** A place to start a descent from. `at` begins with the entry and the exit. */
export interface Seed extends SearchPoint {
  floor: Line;
  /** How far the entry and the exit are from the next that were tried. */
  reach: [number, number];
}

/** Scores one pair of ends, giving the best surface of each family: undefined if it has none. */
export type TryEnds = (entry: number, exit: number) => (Omit<Seed, "reach"> | undefined)[];

function gapAt(stations: number[], i: number): number {
  const [before, after] = [Math.max(0, i - 1), Math.min(stations.length - 1, i + 1)];
  return (stations[after] - stations[before]) / 2;
}

/** Without a load or an earthquake, a mass can only move towards ground lower than some of its own. */
function canSlide({ ground, section }: SearchSpace, entry: number, exit: number): boolean {
  if (exit <= entry) return false;
  if (section.seismic > 0 || section.model.loads?.length) return true;
  const above = ground.pointAt(exit)[1] + section.tolerance;
  for (let i = ground.segmentAt(entry); ground.distances[i] < exit; i++) {
    if (ground.points[i][1] > above) return true;
  }
  return ground.pointAt(entry)[1] > above;
}

/** Tries every pair of stations, and gives each that beats its neighbours in a family, best first. */
export function scan(space: SearchSpace, { entries, exits }: Stations, tryEnds: TryEnds): Seed[] {
  const tried = entries.map((entry) =>
    exits.map((exit) => (canSlide(space, entry, exit) ? tryEnds(entry, exit) : [])),
  );
  const seeds: Seed[] = [];
  tried.forEach((row, i) =>
    row.forEach((families, j) =>
      families.forEach((trial, family) => {
        if (!trial || trial.factor === Infinity) return;
        const beats = (a: number, b: number): boolean =>
          (tried[a]?.[b]?.[family]?.factor ?? Infinity) < trial.factor;
        if (beats(i - 1, j) || beats(i + 1, j) || beats(i, j - 1) || beats(i, j + 1)) return;
        const most = (exits[j] - entries[i]) / 2;
        const reach = [gapAt(entries, i), gapAt(exits, j)].map((gap) => Math.min(gap, most));
        seeds.push({ ...trial, reach: [reach[0], reach[1]] });
      }),
    ),
  );
  for (const ends of localEnds(space)) {
    const [entry, exit] = [clamp(ends[0], space.entry), clamp(ends[1], space.exit)];
    const reach = (exit - entry) / 3;
    const [best] = tryEnds(entry, exit)
      .filter((trial) => trial !== undefined)
      .sort(byFactor);
    if (best?.factor < Infinity) seeds.push({ ...best, reach: [reach, reach] });
  }
  return seeds.sort(byFactor);
}
