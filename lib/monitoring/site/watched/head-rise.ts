import { measuresWater } from "@/lib/monitoring/instruments/instrument";
import type { Watchable } from "./kind";
import { ratesOfRise } from "./series";

export const headRise: Watchable = {
  name: "Rate of rise",
  hint: "The rise over the window, as a rate a day.",
  source: "levels",
  of: measuresWater,
  values: (levels, { window }) => ratesOfRise(levels, window),
  isWindowed: true,
  quantity: "lengthRate",
  side: "above",
  deadband: 0.01,
};
