import { z } from "zod";
import { BLANK } from "@/lib/common/decimal";
import { isLengthUnit, isPressureUnit } from "@/lib/common/units";
import { calibrationAt } from "../readings/calibration";
import {
  type Conditions,
  type Derived,
  kilopascals,
  type Measured,
  metres,
  unusable,
} from "../readings/reading";
import { calibrations, coordinate, datedFields, lengthText, USUAL_LENGTH } from "./common";
import type { GaugeKind } from "./kind";
import { PIEZOMETER, piezometerFields, TIP_FIELD, totalHeadFrom } from "./piezometer";

/** A tape may read this far below the tip, in metres, since pipes have a sump. */
const SUMP = 0.5;

const schema = z.strictObject({
  ...piezometerFields,
  kind: z.literal("standpipe"),
  topOfPipe: coordinate,
  calibrations: calibrations(z.strictObject({ ...datedFields, topOfPipe: coordinate })),
});
type Pipe = Omit<z.infer<typeof schema>, "kind">;

function topAt(pipe: Pipe, time: number): number {
  return (calibrationAt(pipe.calibrations, time) ?? pipe).topOfPipe;
}

/** A length is the depth to water; a pressure is from a transducer at the tip. */
function porePressure(pipe: Pipe, reading: Measured, conditions: Conditions): Derived {
  if (isPressureUnit(reading.unit)) return { level: kilopascals(reading, conditions), flags: [] };
  const height =
    topAt(pipe, reading.time) - metres(reading.value, reading.unit) - pipe.tipElevation;
  if (height < -SUMP) return unusable("impossible");
  // Water above the top is real where the pipe is artesian, and otherwise a slip of the sign.
  return { level: height * conditions.waterUnitWeight, flags: reading.value < 0 ? ["range"] : [] };
}

const TOP_FIELD = { type: "number", key: "topOfPipe", signed: true } as const;

export const standpipe = {
  ...PIEZOMETER,
  name: "Standpipe",
  schema,
  quantities: { tipElevation: "length", topOfPipe: "length" },
  usualUnit: USUAL_LENGTH,
  readingName: (unit) => (isLengthUnit(unit) ? "depth to water" : PIEZOMETER.readingName(unit)),
  lengthMeaning: (unit) => `depth to water, ${unit}`,
  reduce: totalHeadFrom(porePressure),
  zero: (pipe, unit, time) => (isLengthUnit(unit) ? topAt(pipe, time) : pipe.tipElevation),
  faults: (pipe) => ({ topOfPipe: pipe.topOfPipe <= pipe.tipElevation && "must be above the tip" }),
  facts: ({ topOfPipe }, units) => ({ "Top of pipe": lengthText(topOfPipe, units) }),
  form: {
    position: [
      TIP_FIELD,
      { ...TOP_FIELD, label: "Top of pipe", hint: "The elevation that depths are measured from." },
    ],
  },
  calibration: {
    title: "Changes to the top of the pipe",
    noun: "change",
    hint: "For a pipe that was cut, extended or levelled again.",
    alwaysDated: true,
    blank: () => ({ topOfPipe: BLANK }),
    form: () => [{ ...TOP_FIELD, label: "New top of pipe" }],
    describe: ({ topOfPipe }, units) => `Top of pipe at ${lengthText(topOfPipe, units)}`,
  },
} satisfies GaugeKind<typeof schema, Pipe>;
