import { millisecondsInDay } from "date-fns/constants";
import { pneumaticHeads } from "./heads";
import { riverLevel } from "./river";

/** Creep with the deep head level with the river, set to give the published 3.25 in a year. */
const BASE_FEET_PER_DAY = 0.000271;
/** The excess of deep head over the river that makes the bank creep e times as fast. */
const EXCESS_HEAD_SCALE = 4;

/** Feet of slip in the whole days from one time to another; it peaks after a drawdown. */
export function creepBetween(from: number, to: number): number {
  let slip = 0;
  for (let time = from; time < to; time += millisecondsInDay) {
    const excessHead = pneumaticHeads(time)("SV7") - riverLevel(time);
    slip += BASE_FEET_PER_DAY * Math.exp(excessHead / EXCESS_HEAD_SCALE);
  }
  return slip;
}
