import { measuresWater } from "@/lib/monitoring/instruments/instrument";
import type { Watchable } from "./kind";

export const head: Watchable = {
  name: "Water level",
  hint: "A piezometer's total head, or the river's level, as an elevation.",
  source: "levels",
  of: measuresWater,
  values: (levels) => levels.map(({ level }) => level),
  quantity: "length",
  deadband: 0.03,
};
