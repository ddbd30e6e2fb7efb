import { z } from "zod";
import { BLANK } from "@/lib/common/decimal";
import { idSchema } from "@/lib/common/schemas";
import { KILOPASCALS_IN, PRESSURE_UNITS } from "@/lib/common/units";
import { calibrationAt, groundTemperature } from "../readings/calibration";
import {
  type Conditions,
  type Derived,
  type Flag,
  kilopascals,
  type Measured,
  unusable,
} from "../readings/reading";
import { calibrations, datedFields, factor, USUAL_PRESSURE } from "./common";
import type { Field } from "./form";
import type { GaugeKind } from "./kind";
import { PIEZOMETER, piezometerFields, TIP_FIELD, totalHeadFrom } from "./piezometer";
import { SHEET_UNIT_FIELD } from "./pressure-sheet";

const RAW_UNITS = ["digits", "Hz"];

const sheetFields = {
  ...datedFields,
  /** What the sheet's formula takes, and what it gives. */
  input: z.enum(["digits", "Hz"]),
  unit: z.enum(PRESSURE_UNITS),
  /** In `unit` for each °C above `zeroTemperature`. */
  thermalFactor: factor.optional(),
  zeroTemperature: z.number().min(-60).max(100).optional(),
  /** The air pressure at the zero reading, in `unit`. */
  zeroBarometric: factor.positive().optional(),
};

const sheetSchema = z
  .discriminatedUnion("formula", [
    z.strictObject({
      ...sheetFields,
      /** Makers differ over the sign, so the sheet's own formula is named. */
      formula: z.enum(["G(R1-R0)", "G(R0-R1)"]),
      gaugeFactor: factor,
      zeroReading: factor,
    }),
    z.strictObject({
      ...sheetFields,
      formula: z.literal("polynomial"),
      /** A R² + B R + C. */
      coefficients: z.tuple([factor, factor, factor]),
    }),
  ])
  .refine((sheet) => sheet.thermalFactor === undefined || sheet.zeroTemperature !== undefined, {
    path: ["zeroTemperature"],
    error: "is required with a thermalFactor",
  });
type Sheet = z.infer<typeof sheetSchema>;

const schema = z.strictObject({
  ...piezometerFields,
  kind: z.literal("vibrating-wire"),
  /** Names the barometer of an unvented sensor. */
  barometer: idSchema.optional(),
  calibrations: calibrations(sheetSchema),
});
type Wire = z.infer<typeof schema>;

function porePressure(wire: Wire, reading: Measured, conditions: Conditions): Derived {
  const { value, unit, time } = reading;
  // A logger that gives a pressure has applied the sheet and its corrections already.
  if (!RAW_UNITS.includes(unit)) return { level: kilopascals(reading, conditions), flags: [] };
  const sheet = calibrationAt(wire.calibrations, time);
  if (!sheet) return unusable("uncalibrated");
  if (value <= 0) return unusable("impossible");

  const thermal = thermalCorrection(sheet, reading);
  const barometric = wire.barometer ? barometricCorrection(sheet, conditions) : 0;
  const flags: Flag[] = [];
  if (thermal === null) flags.push("no-temperature");
  if (barometric === null) flags.push("no-barometer");
  return { level: uncorrected(sheet, reading) + (thermal ?? 0) + (barometric ?? 0), flags };
}

/** The pressure in kPa by the sheet's formula. Digits are Hz² / 1000. */
function uncorrected(sheet: Sheet, { value, unit }: Measured): number {
  const digits = unit === "Hz" ? value ** 2 / 1000 : value;
  const reading = sheet.input === "Hz" ? Math.sqrt(1000 * digits) : digits;
  const size = KILOPASCALS_IN[sheet.unit];
  if (sheet.formula === "polynomial") {
    const [a, b, c] = sheet.coefficients;
    return (a * reading ** 2 + b * reading + c) * size;
  }
  const sign = sheet.formula === "G(R1-R0)" ? 1 : -1;
  return sign * sheet.gaugeFactor * (reading - sheet.zeroReading) * size;
}

/** + K (T1 − T0); null when the thermometer has failed. */
function thermalCorrection(sheet: Sheet, reading: Measured): number | null {
  if (!sheet.thermalFactor || sheet.zeroTemperature === undefined) return 0;
  const celsius = groundTemperature(reading);
  if (celsius === null) return null;
  return sheet.thermalFactor * (celsius - sheet.zeroTemperature) * KILOPASCALS_IN[sheet.unit];
}

/** − (S1 − S0); null when either air pressure is missing. */
function barometricCorrection(sheet: Sheet, { airPressure }: Conditions): number | null {
  if (airPressure === undefined || sheet.zeroBarometric === undefined) return null;
  return sheet.zeroBarometric * KILOPASCALS_IN[sheet.unit] - airPressure;
}

const FORMULAS: Record<Sheet["formula"], string> = {
  "G(R0-R1)": "Linear: G (R₀ − R₁)",
  "G(R1-R0)": "Linear: G (R₁ − R₀)",
  polynomial: "Polynomial: A R² + B R + C",
};
const BLANK_LINE = { gaugeFactor: BLANK, zeroReading: BLANK };

function withFormula(sheet: Sheet, formula: Sheet["formula"]): Sheet {
  if (sheet.formula === "polynomial") {
    const { coefficients, ...rest } = sheet;
    return formula === "polynomial" ? sheet : { ...rest, formula, ...BLANK_LINE };
  }
  const { gaugeFactor, zeroReading, ...rest } = sheet;
  return formula === "polynomial"
    ? { ...rest, formula, coefficients: [BLANK, BLANK, BLANK] }
    : { ...sheet, formula };
}

function formulaFields({ formula, unit, input }: Sheet): Field<Sheet>[] {
  if (formula === "polynomial") {
    const field = { type: "number", key: "coefficients", inputMode: "text" } as const;
    return [..."ABC"].map((letter, index) => ({ ...field, index, label: `Coefficient ${letter}` }));
  }
  const each = `${unit}/${input === "Hz" ? "Hz" : "digit"}`;
  return [
    { type: "number", key: "gaugeFactor", label: "Gauge factor G", unit: each, signed: true },
    { type: "number", key: "zeroReading", label: "Zero reading R₀", unit: input },
  ];
}

function correctionFields({ unit }: Sheet): Field<Sheet>[] {
  const number = { type: "number", optional: true } as const;
  return [
    {
      ...number,
      key: "thermalFactor",
      label: "Thermal factor",
      hint: "Added for each degree above the zero temperature.",
      unit: `${unit}/°C`,
      signed: true,
    },
    { ...number, key: "zeroTemperature", label: "Zero temperature", unit: "°C", signed: true },
    {
      ...number,
      key: "zeroBarometric",
      label: "Air pressure at the zero reading",
      hint: "Needed to correct by a barometer.",
      unit,
    },
  ];
}

function sheetForm(sheet: Sheet): Field<Sheet>[] {
  const input = { type: "choice", key: "input", label: "R is in", options: RAW_UNITS } as const;
  return [
    {
      type: "choice",
      key: "formula",
      label: "Formula",
      hint: "Makers differ over the sign: choose the one printed on the sheet. R₀ is the zero reading.",
      options: FORMULAS,
      chosen: sheet.formula,
      choose: (formula: Sheet["formula"]) => withFormula(sheet, formula),
    },
    { type: "row", fields: [input, SHEET_UNIT_FIELD] },
    { type: "row", wide: true, fields: [...formulaFields(sheet), ...correctionFields(sheet)] },
  ];
}

function describeSheet(sheet: Sheet): string {
  const { unit, input, thermalFactor, zeroTemperature, zeroBarometric } = sheet;
  const formula =
    sheet.formula === "polynomial"
      ? `A R² + B R + C, with A, B, C = ${sheet.coefficients.join(", ")}`
      : `${sheet.formula}, with G = ${sheet.gaugeFactor} and R0 = ${sheet.zeroReading}`;
  return [
    `${unit} = ${formula}`,
    `R in ${input}`,
    thermalFactor !== undefined && `${thermalFactor} ${unit}/°C from ${zeroTemperature} °C`,
    zeroBarometric !== undefined && `air at ${zeroBarometric} ${unit} for the zero`,
  ]
    .filter(Boolean)
    .join("; ");
}

export const vibratingWire = {
  ...PIEZOMETER,
  name: "Vibrating-wire piezometer",
  schema,
  units: [...RAW_UNITS, ...PIEZOMETER.units],
  usualUnit: { si: "digits", us: "digits" },
  readingName: (unit) => (RAW_UNITS.includes(unit) ? "reading" : PIEZOMETER.readingName(unit)),
  reduce: totalHeadFrom(porePressure),
  thermometer: {
    units: RAW_UNITS,
    isUsed: ({ calibrations = [] }) => calibrations.some(({ thermalFactor }) => thermalFactor),
  },
  form: {
    position: [
      TIP_FIELD,
      { type: "barometer", key: "barometer", label: "Barometer", hint: "For an unvented sensor." },
    ],
  },
  calibration: {
    title: "Calibrations",
    noun: "calibration",
    hint: "Needed for readings in Hz or digits. Readings that are already pressures need none.",
    blank: (units) => ({
      formula: "G(R0-R1)",
      input: "digits",
      unit: USUAL_PRESSURE[units],
      ...BLANK_LINE,
    }),
    form: sheetForm,
    describe: describeSheet,
  },
} satisfies GaugeKind<typeof schema>;
