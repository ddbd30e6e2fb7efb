import { z } from "zod";
import { BLANK } from "@/lib/common/decimal";
import { numbered } from "@/lib/common/ids";
import { LENGTH_UNITS } from "@/lib/common/units";
import { calibrationAt } from "../readings/calibration";
import { ifPossible, metres } from "../readings/reading";
import {
  calibrations,
  coordinate,
  datedFields,
  FORTNIGHT,
  gaugeFields,
  lengthText,
  USUAL_LENGTH,
  WATER_CHECKS,
} from "./common";
import type { GaugeKind } from "./kind";

/** The elevations, in metres, of the lowest and the highest ground on earth. */
const POSSIBLE = [-500, 9000];

const schema = z.strictObject({
  ...gaugeFields,
  kind: z.literal("river-gauge"),
  datum: coordinate.default(0),
  calibrations: calibrations(z.strictObject({ ...datedFields, datum: coordinate })),
});

function datumAt(gauge: z.infer<typeof schema>, time: number): number {
  return (calibrationAt(gauge.calibrations, time) ?? gauge).datum;
}

const DATUM_FIELD = { type: "number", key: "datum", signed: true } as const;

export const riverGauge = {
  name: "River gauge",
  measures: "river",
  schema,
  quantities: { datum: "length" },
  level: { name: "River level", shortName: "Level", quantity: "length" },
  staleAfter: FORTNIGHT,
  usualId: numbered("river"),
  units: LENGTH_UNITS,
  usualUnit: USUAL_LENGTH,
  readingName: () => "gauge height",
  lengthMeaning: (unit) => `height above the gauge's datum, ${unit}`,
  reduce(gauge, { value, unit, time }) {
    const level = datumAt(gauge, time) + metres(value, unit);
    return ifPossible(level, POSSIBLE, { level, flags: [] });
  },
  zero: (gauge, _unit, time) => datumAt(gauge, time),
  checks: WATER_CHECKS,
  facts: ({ datum }, units) => ({ Datum: lengthText(datum, units) }),
  form: { position: [{ ...DATUM_FIELD, label: "Datum", hint: "Level = datum + reading." }] },
  calibration: {
    title: "Changes of datum",
    noun: "change",
    hint: "For a gauge that was moved or levelled again.",
    alwaysDated: true,
    blank: () => ({ datum: BLANK }),
    form: () => [{ ...DATUM_FIELD, label: "New datum" }],
    describe: ({ datum }, units) => `Datum at ${lengthText(datum, units)}`,
  },
} satisfies GaugeKind<typeof schema>;
