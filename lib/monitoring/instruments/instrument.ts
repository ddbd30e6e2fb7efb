import { z } from "zod";
import { idSchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { PRESSURE_UNITS, type Quantity } from "@/lib/common/units";

const coordinate = z.number().min(-1e7).max(1e7);
const factor = z.number().min(-1e12).max(1e12);

/** A calibration holds from its time until the next one's. Without a time, it is the first. */
const dated = { from: timeSchema.optional(), note: textSchema(500).optional() };

function calibrations<T extends z.ZodType<{ from?: string }>>(
  one: T,
): z.ZodOptional<z.ZodArray<T>> {
  const starts = (list: { from?: string }[]): Set<unknown> =>
    new Set(list.map(({ from }) => from && Date.parse(from)));
  return z
    .array(one)
    .max(200)
    .refine((list) => starts(list).size === list.length, "two calibrations start at the same time")
    .optional();
}

const curveSchema = z
  .array(z.tuple([factor, factor]))
  .min(2)
  .max(200)
  .refine(
    (rows) =>
      rows.every((row, i) => i === 0 || (row[0] > rows[i - 1][0] && row[1] > rows[i - 1][1])),
    "both the gauge reading and the true pressure must rise from row to row",
  );

/** True pressure from a gauge's: a table of `[gauge, true]`, or slope × gauge + offset. */
const gaugeCalibrationSchema = z
  .strictObject({
    ...dated,
    unit: z.enum(PRESSURE_UNITS),
    curve: curveSchema.optional(),
    slope: factor.positive().optional(),
    offset: factor.optional(),
  })
  .refine(
    ({ curve, slope, offset }) => !curve || (slope ?? offset) === undefined,
    "takes a curve, or a slope and an offset, but not both",
  );
export type GaugeCalibration = z.infer<typeof gaugeCalibrationSchema>;

const wireSheet = {
  ...dated,
  /** What the sheet's formula takes, and what it gives. */
  input: z.enum(["digits", "Hz"]),
  unit: z.enum(PRESSURE_UNITS),
  /** In `unit` for each °C above `zeroTemperature`. */
  thermalFactor: factor.optional(),
  zeroTemperature: z.number().min(-60).max(100).optional(),
  /** The air pressure at the zero reading, in `unit`. */
  zeroBarometric: factor.positive().optional(),
};

const wireCalibrationSchema = z
  .discriminatedUnion("formula", [
    z.strictObject({
      ...wireSheet,
      /** Makers differ over the sign, so the sheet's own formula is named. */
      formula: z.enum(["G(R1-R0)", "G(R0-R1)"]),
      gaugeFactor: factor,
      zeroReading: factor,
    }),
    z.strictObject({
      ...wireSheet,
      formula: z.literal("polynomial"),
      /** A R² + B R + C. */
      coefficients: z.tuple([factor, factor, factor]),
    }),
  ])
  .refine((sheet) => sheet.thermalFactor === undefined || sheet.zeroTemperature !== undefined, {
    path: ["zeroTemperature"],
    error: "is required with a thermalFactor",
  });
export type WireCalibration = z.infer<typeof wireCalibrationSchema>;

/** Limits on an instrument's level, past which a reading is suspect. */
const checksSchema = z.strictObject({
  minimum: coordinate.optional(),
  maximum: coordinate.optional(),
  spike: coordinate.positive().optional(),
  ratePerDay: coordinate.positive().optional(),
  flatHours: z.number().positive().max(8760).optional(),
});
export type Checks = z.infer<typeof checksSchema>;

const outageSchema = z
  .strictObject({
    from: timeSchema,
    until: timeSchema.optional(),
    reason: textSchema(500).optional(),
  })
  .refine(({ from, until }) => !until || Date.parse(until) > Date.parse(from), {
    path: ["until"],
    error: 'must be later than "from"',
  });

const common = {
  id: idSchema,
  name: textSchema(200).optional(),
  section: idSchema.optional(),
  station: coordinate.optional(),
  staleAfterHours: z.number().positive().max(1e7).optional(),
  outOfService: z.array(outageSchema).max(200).optional(),
};
const gauge = { ...common, checks: checksSchema.optional() };
const piezometer = { ...gauge, station: coordinate, tipElevation: coordinate };

const depthRangeSchema = z
  .strictObject({ top: coordinate.nonnegative(), bottom: coordinate })
  .refine(({ top, bottom }) => bottom > top, { path: ["bottom"], error: "must be below the top" });
const azimuth = z.number().min(0).max(360);

export const instrumentSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    ...piezometer,
    kind: z.literal("pneumatic"),
    calibrations: calibrations(gaugeCalibrationSchema),
  }),
  z.strictObject({
    ...piezometer,
    kind: z.enum(["standpipe", "casagrande"]),
    topOfPipe: coordinate,
    calibrations: calibrations(z.strictObject({ ...dated, topOfPipe: coordinate })),
  }),
  z.strictObject({
    ...piezometer,
    kind: z.literal("vibrating-wire"),
    /** Names the barometer of an unvented sensor. */
    barometer: idSchema.optional(),
    calibrations: calibrations(wireCalibrationSchema),
  }),
  z.strictObject({
    ...piezometer,
    kind: z.literal("pressure-logger"),
    /** It reads air pressure as well as water, and its barometer is taken off. */
    absolute: z.boolean().optional(),
    barometer: idSchema.optional(),
    calibrations: calibrations(gaugeCalibrationSchema),
  }),
  z.strictObject({
    ...gauge,
    kind: z.literal("river-gauge"),
    datum: coordinate.default(0),
    calibrations: calibrations(z.strictObject({ ...dated, datum: coordinate })),
  }),
  z.strictObject({ ...gauge, kind: z.literal("rain-gauge") }),
  z.strictObject({ ...gauge, kind: z.literal("barometer") }),
  z.strictObject({
    ...common,
    kind: z.literal("slope-indicator"),
    /** Where depths are measured from; the ground at its station by default. */
    topElevation: coordinate.optional(),
    azimuth: azimuth.optional(),
    downslopeAzimuth: azimuth.optional(),
    /** The baseline is the first survey at or after this time. */
    baseline: timeSchema.optional(),
    /** Zones to follow, as well as any others found in the surveys. */
    shearZones: z.array(depthRangeSchema).max(10).optional(),
    /** Creep up to this rate, in mm or inches a year, is no advisory. */
    acceptedRate: z
      .strictObject({ perYear: coordinate.positive(), reason: textSchema(500).min(1) })
      .optional(),
  }),
]);

export type Instrument = z.infer<typeof instrumentSchema>;
export type InstrumentKind = Instrument["kind"];
export type Piezometer = Extract<Instrument, { tipElevation: number }>;
export type SlopeIndicator = Extract<Instrument, { kind: "slope-indicator" }>;
/** An instrument that gives one value at a time. */
export type Gauge = Exclude<Instrument, SlopeIndicator>;

export const KIND_NAMES: Record<InstrumentKind, string> = {
  pneumatic: "Pneumatic piezometer",
  standpipe: "Standpipe",
  casagrande: "Casagrande piezometer",
  "vibrating-wire": "Vibrating-wire piezometer",
  "pressure-logger": "Pressure logger",
  "river-gauge": "River gauge",
  "rain-gauge": "Rain gauge",
  barometer: "Barometer",
  "slope-indicator": "Slope indicator",
};

export function isPiezometer(instrument: Instrument): instrument is Piezometer {
  return "tipElevation" in instrument;
}

export function isGauge(instrument: Instrument): instrument is Gauge {
  return instrument.kind !== "slope-indicator";
}

/** The id of the barometer that corrects an instrument, if one does. */
export function barometerOf(instrument: Instrument): string | undefined {
  return "barometer" in instrument ? instrument.barometer : undefined;
}

/** What a gauge's level measures: an elevation of water, a fall of rain, or air pressure. */
export function levelQuantity({ kind }: Pick<Instrument, "kind">): Quantity {
  if (kind === "rain-gauge") return "smallLength";
  return kind === "barometer" ? "pressure" : "length";
}
