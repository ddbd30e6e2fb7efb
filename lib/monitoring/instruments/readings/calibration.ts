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
