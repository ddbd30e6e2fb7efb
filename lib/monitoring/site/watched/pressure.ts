import { isPiezometer } from "@/lib/monitoring/instruments/instrument";
import type { Watchable } from "./kind";
import { porePressures } from "./series";

export const pressure: Watchable = {
  name: "Pore pressure",
  hint: "At the piezometer's tip.",
  source: "levels",
  of: isPiezometer,
  values: (heads, context) => porePressures(heads, context).map(({ level }) => level),
  quantity: "pressure",
  deadband: 0.3,
};
