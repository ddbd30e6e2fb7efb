import { KILOPASCALS_IN } from "@/lib/common/units";
import type { GaugeCalibration, WireCalibration } from "../instrument";
import type { RawReading } from "./reading";

const startOf = ({ from }: { from?: string }): number => (from ? Date.parse(from) : -Infinity);

/** The calibration in force at a time. They may be listed in any order. */
export function calibrationAt<T extends { from?: string }>(
  calibrations: readonly T[] | undefined,
  time: number,
): T | undefined {
  let inForce: T | undefined;
  for (const one of calibrations ?? []) {
    if (startOf(one) <= time && (!inForce || startOf(one) > startOf(inForce))) inForce = one;
  }
  return inForce;
}

/** True pressure from a gauge's, both in kPa. Past a table's ends, its end segments carry on. */
export function calibrateGauge(
  { unit, curve, slope = 1, offset = 0 }: GaugeCalibration,
  kilopascals: number,
): { pressure: number; beyondCurve: boolean } {
  const size = KILOPASCALS_IN[unit];
  const gauge = kilopascals / size;
  if (!curve) return { pressure: (slope * gauge + offset) * size, beyondCurve: false };
  const last = curve.length - 1;
  const next = curve.findIndex(([x], i) => i === last || (i > 0 && x >= gauge));
  const [[x0, y0], [x1, y1]] = [curve[next - 1], curve[next]];
  const along = (gauge - x0) / (x1 - x0);
  return { pressure: (y0 + (y1 - y0) * along) * size, beyondCurve: Math.abs(along - 0.5) > 0.5001 };
}

/** A vibrating wire's pressure in kPa, before corrections. Digits are Hz² / 1000. */
export function wirePressure(sheet: WireCalibration, value: number, unit: "digits" | "Hz"): number {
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

/** Steinhart and Hart's equation, with the constants of the usual 3 kΩ thermistor. */
export function thermistorCelsius(ohms: number): number {
  const lnR = Math.log(ohms);
  return 1 / (1.4051e-3 + 2.369e-4 * lnR + 1.019e-7 * lnR ** 3) - 273.15;
}

/** Outside this range in °C, it is the thermometer that has failed. */
const GROUND_TEMPERATURE = { coldest: -40, hottest: 60 };

/** A reading's temperature in °C; null if it has none that can be believed. */
export function groundTemperature({ temperature, temperatureUnit }: RawReading): number | null {
  if (temperature == null) return null;
  let celsius = temperature;
  if (temperatureUnit === "F") celsius = (temperature - 32) / 1.8;
  if (temperatureUnit === "ohm") celsius = thermistorCelsius(temperature);
  return celsius >= GROUND_TEMPERATURE.coldest && celsius <= GROUND_TEMPERATURE.hottest
    ? celsius
    : null;
}
