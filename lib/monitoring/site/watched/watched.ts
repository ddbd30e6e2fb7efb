import { drawdown } from "./drawdown";
import { factorOfSafety } from "./factor-of-safety";
import { head } from "./head";
import { headRise } from "./head-rise";
import { movement } from "./movement";
import { movementRate } from "./movement-rate";
import { pressure } from "./pressure";
import { pressureRise } from "./pressure-rise";
import { quiet } from "./quiet";
import { unassessable } from "./unassessable";

/** Everything that a rule can watch, in the order in which its form offers them. */
export const WATCHABLE = {
  "factor-of-safety": factorOfSafety,
  unassessable,
  head,
  pressure,
  "head-rise": headRise,
  "pressure-rise": pressureRise,
  drawdown,
  movement,
  "movement-rate": movementRate,
  quiet,
};
export type Watched = keyof typeof WATCHABLE;
