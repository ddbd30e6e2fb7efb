/** From a raw reading to a level. Instruments and results are in SI. */
import { isLengthUnit, isPressureUnit, KILOPASCALS_IN, METRES_IN } from "@/lib/common/units";
import {
  calibrateGauge,
  calibrationAt,
  groundTemperature,
  wirePressure,
} from "./readings/calibration";
import { type Gauge, isPiezometer, type Piezometer, type WireCalibration } from "./instrument";
import type { Derived, Flag, RawReading, ReadingState } from "./readings/reading";

export interface Conditions {
  /** kN/m³. */
  waterUnitWeight: number;
  /** The instrument's barometer at the reading's time, in kPa, if it has a usable reading. */
  airPressure?: number;
}

type Measured = RawReading & { value: number; unit: string };
type Wire = Extract<Piezometer, { kind: "vibrating-wire" }>;
type Pipe = Extract<Piezometer, { topOfPipe: number }>;

const ATMOSPHERE = 101.325;
/** What nature allows: pore pressure from a vacuum to a kilometre of water, and so on. */
const POSSIBLE = {
  porePressure: [-ATMOSPHERE, 10_000],
  airPressure: [45, 115],
  rainfall: [0, 5],
  riverLevel: [-500, 9000],
} as const;
/** A tape may read this far below the tip, in metres, since pipes have a sump. */
const SUMP = 0.5;

const unusable = (flag: Flag): Derived => ({ level: null, flags: [flag] });

function ifPossible(value: number, [least, most]: readonly number[], result: Derived): Derived {
  return value >= least && value <= most ? result : unusable("impossible");
}

function isMeasured(reading: RawReading): reading is Measured {
  return reading.value != null && reading.unit != null;
}

export function deriveLevel(gauge: Gauge, reading: RawReading, conditions: Conditions): Derived {
  if (!isMeasured(reading)) return fromState(gauge, reading.state ?? "no-reading");
  if (isPiezometer(gauge)) return totalHead(gauge, reading, conditions);
  if (gauge.kind === "barometer") {
    const level = kilopascals(reading, conditions);
    return ifPossible(level, POSSIBLE.airPressure, { level, flags: [] });
  }
  const length = metres(reading.value, reading.unit);
  if (gauge.kind === "rain-gauge") {
    return ifPossible(length, POSSIBLE.rainfall, { level: length, flags: [] });
  }
  const level = (calibrationAt(gauge.calibrations, reading.time) ?? gauge).datum + length;
  return ifPossible(level, POSSIBLE.riverLevel, { level, flags: [] });
}

/** A dry pipe says only that the head is below its tip, so the tip is the safe value to use. */
function fromState(gauge: Gauge, state: ReadingState): Derived {
  if (state !== "dry") return unusable(state);
  return { level: isPiezometer(gauge) ? gauge.tipElevation : null, flags: ["dry"] };
}

/** A unit of the wrong kind gives NaN, which no range allows. */
function metres(value: number, unit: string): number {
  return isLengthUnit(unit) ? value * METRES_IN[unit] : NaN;
}

/** A length is a column of water. */
function kilopascals({ value, unit }: Measured, { waterUnitWeight }: Conditions): number {
  if (isPressureUnit(unit)) return value * KILOPASCALS_IN[unit];
  return metres(value, unit) * waterUnitWeight;
}

function totalHead(piezometer: Piezometer, reading: Measured, conditions: Conditions): Derived {
  const { level: pressure, flags } = porePressure(piezometer, reading, conditions);
  if (pressure === null) return { level: null, flags };
  const level = piezometer.tipElevation + pressure / conditions.waterUnitWeight;
  return ifPossible(pressure, POSSIBLE.porePressure, { level, flags });
}

/** Here and below, `level` is the pressure at the tip in kPa. */
function porePressure(piezometer: Piezometer, reading: Measured, conditions: Conditions): Derived {
  if (reading.unit.includes("-")) {
    const [lengthUnit, reference] = reading.unit.split("-");
    const datum = reference === "elevation" ? piezometer.tipElevation : 0;
    const height = metres(reading.value, lengthUnit) - datum;
    return { level: height * conditions.waterUnitWeight, flags: [] };
  }
  if (piezometer.kind === "vibrating-wire") return fromWire(piezometer, reading, conditions);
  if ("topOfPipe" in piezometer) return fromPipe(piezometer, reading, conditions);

  const calibration = calibrationAt(piezometer.calibrations, reading.time);
  const raw = kilopascals(reading, conditions);
  const { pressure, beyondCurve } = calibration
    ? calibrateGauge(calibration, raw)
    : { pressure: raw, beyondCurve: false };
  const flags: Flag[] = beyondCurve ? ["range"] : [];
  if (piezometer.kind !== "pressure-logger" || !piezometer.absolute) {
    return { level: pressure, flags };
  }
  if (pressure <= 0) return unusable("impossible");
  if (conditions.airPressure === undefined) flags.push("no-barometer");
  const air = conditions.airPressure ?? standardAtmosphere(piezometer.tipElevation);
  return { level: pressure - air, flags };
}

/** The International Standard Atmosphere's pressure at an elevation. */
function standardAtmosphere(elevation: number): number {
  return ATMOSPHERE * (1 - 2.25577e-5 * elevation) ** 5.25588;
}

/** A length is the depth to water; a pressure is from a transducer at the tip. */
function fromPipe(pipe: Pipe, reading: Measured, conditions: Conditions): Derived {
  if (isPressureUnit(reading.unit)) return { level: kilopascals(reading, conditions), flags: [] };
  const { topOfPipe } = calibrationAt(pipe.calibrations, reading.time) ?? pipe;
  const height = topOfPipe - metres(reading.value, reading.unit) - pipe.tipElevation;
  if (height < -SUMP) return unusable("impossible");
  // Water above the top is real where the pipe is artesian, and otherwise a slip of the sign.
  return { level: height * conditions.waterUnitWeight, flags: reading.value < 0 ? ["range"] : [] };
}

function fromWire(wire: Wire, reading: Measured, conditions: Conditions): Derived {
  const { value, unit, time } = reading;
  // A logger that gives a pressure has applied the sheet and its corrections already.
  if (unit !== "Hz" && unit !== "digits") {
    return { level: kilopascals(reading, conditions), flags: [] };
  }
  const sheet = calibrationAt(wire.calibrations, time);
  if (!sheet) return unusable("uncalibrated");
  if (value <= 0) return unusable("impossible");

  const thermal = thermalCorrection(sheet, reading);
  const barometric = wire.barometer ? barometricCorrection(sheet, conditions) : 0;
  const flags: Flag[] = [];
  if (thermal === null) flags.push("no-temperature");
  if (barometric === null) flags.push("no-barometer");
  return { level: wirePressure(sheet, value, unit) + (thermal ?? 0) + (barometric ?? 0), flags };
}

/** + K (T1 − T0); null when the thermometer has failed. */
function thermalCorrection(sheet: WireCalibration, reading: RawReading): number | null {
  if (!sheet.thermalFactor || sheet.zeroTemperature === undefined) return 0;
  const celsius = groundTemperature(reading);
  if (celsius === null) return null;
  return sheet.thermalFactor * (celsius - sheet.zeroTemperature) * KILOPASCALS_IN[sheet.unit];
}

/** − (S1 − S0); null when either air pressure is missing. */
function barometricCorrection(sheet: WireCalibration, { airPressure }: Conditions): number | null {
  if (airPressure === undefined || sheet.zeroBarometric === undefined) return null;
  return sheet.zeroBarometric * KILOPASCALS_IN[sheet.unit] - airPressure;
}
