/** Second opinions: a search cannot see the slides that its method or its model rules out. */
import { BALANCE_BOTH } from "../methods/solve";
import type { Method } from "../model/model";
import { doubt, type Warning } from "../result/warning";
import { CircleSearch, lowestIn, searchCircles, type LowestSlip } from "./circles";
import { SearchSpace } from "./space";

/**
 * On steep or purely cohesive slopes, a method that balances both forces and moments may have no
 * solution on the worst circles. Its minimum then comes from the rest, and is too high. Where
 * it has one, that may need side forces so steep that the factor is far above Bishop's.
 */
export function unsolvedDoubts(ways: CircleSearch[], method: Method, best: LowestSlip): Warning[] {
  if (!BALANCE_BOTH.includes(method)) return [];
  const rival = lowestIn(ways, searchCircles, "bishop");
  if (!rival || rival.factor > 0.99 * best.factor) return [];
  const bishop = rival.factor.toFixed(3);
  if (rival.space.score(rival.slip, method, rival.space.slices) < Infinity) {
    const text = `This factor may be too high: a search by Bishop's method gives ${bishop}.`;
    return rival.factor < 0.85 * best.factor ? [doubt(text)] : [];
  }
  return [
    doubt(
      `This factor may be too high: the method has no solution on the critical circle of Bishop's method, where that gives ${bishop}. A tension crack often cures this.`,
    ),
  ];
}

/** Every trial surface starts at the crack's foot, so none is shallower than that. */
export function crackDoubts(ways: CircleSearch[], method: Method, best: LowestSlip): Warning[] {
  if (!best.space.section.crack) return [];
  const uncracked = ways.map(
    ({ space: { section, limits } }) =>
      new CircleSearch(new SearchSpace({ ...section, crack: undefined }, limits)),
  );
  const rival = lowestIn(uncracked, searchCircles, method);
  if (!rival || rival.factor > 0.98 * best.factor) return [];
  return [
    doubt(
      `This factor may be too high: without the tension crack, a circle has ${rival.factor.toFixed(3)}. The crack is too deep, or hides a shallower slide.`,
    ),
  ];
}
