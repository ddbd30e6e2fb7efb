import { isPiezometer } from "@/lib/monitoring/instruments/instrument";
import type { Watchable } from "./kind";
import { porePressures, ratesOfRise } from "./series";

export const pressureRise: Watchable = {
  name: "Rate of rise of pore pressure",
  hint: "The rise over the window, as a rate a day.",
  source: "levels",
  of: isPiezometer,
  values: (heads, context) => ratesOfRise(porePressures(heads, context), context.window),
  isWindowed: true,
  quantity: "pressureRate",
  side: "above",
  deadband: 0.1,
};
