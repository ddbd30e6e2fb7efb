import { z } from "zod";
import { numbered } from "@/lib/common/ids";
import { LENGTH_UNITS } from "@/lib/common/units";
import { ifPossible, metres } from "../readings/reading";
import { FORTNIGHT, gaugeFields } from "./common";
import type { GaugeKind } from "./kind";

/** In metres, since the reading before. */
const POSSIBLE = [0, 5];

const schema = z.strictObject({ ...gaugeFields, kind: z.literal("rain-gauge") });

export const rainGauge = {
  name: "Rain gauge",
  measures: "rain",
  schema,
  quantities: {},
  level: { name: "Rainfall", shortName: "Rain", quantity: "smallLength" },
  staleAfter: FORTNIGHT,
  usualId: numbered("rain"),
  units: LENGTH_UNITS,
  usualUnit: { si: "mm", us: "in" },
  readingName: () => "rainfall",
  lengthMeaning: (unit) => unit,
  reduce(_gauge, { value, unit }) {
    const level = metres(value, unit);
    return ifPossible(level, POSSIBLE, { level, flags: [] });
  },
  checks: {},
  form: { position: [] },
} satisfies GaugeKind<typeof schema>;
