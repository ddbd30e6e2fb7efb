import { measuresWater } from "@/lib/monitoring/instruments/instrument";
import type { Watchable } from "./kind";
import { drawdowns } from "./series";

export const drawdown: Watchable = {
  name: "Drawdown",
  hint: "How far the level is below its highest in the window.",
  source: "levels",
  of: measuresWater,
  values: (levels, { window }) => drawdowns(levels, window),
  isWindowed: true,
  quantity: "length",
  side: "above",
  deadband: 0.03,
};
