import { keySchema } from "@/lib/common/schemas";
import { LENGTH_UNITS, PRESSURE_UNITS, type UnitSystem } from "@/lib/common/units";
import type { Gauge } from "../instrument";

export const READING_STATES = ["dry", "frozen", "submerged", "no-reading"] as const;
export type ReadingState = (typeof READING_STATES)[number];

export const TEMPERATURE_UNITS = ["C", "F", "ohm"] as const;
export type TemperatureUnit = (typeof TEMPERATURE_UNITS)[number];

/** A reading as it was entered: a value with its unit, or a state. */
export interface RawReading {
  time: number;
  value?: number | null;
  unit?: string | null;
  state?: ReadingState | null;
  temperature?: number | null;
  temperatureUnit?: TemperatureUnit | null;
}

/** A suspect reading still counts and still alerts. */
export const SUSPECT_FLAGS = ["range", "spike", "rate", "flat"] as const;

export const FLAG_MEANINGS = {
  range: "outside its expected range",
  spike: "a spike against the readings on both sides",
  rate: "changed faster than expected",
  flat: "has not changed for too long",
  dry: "dry, so the water is no higher than its tip or foot",
  "no-temperature": "not corrected for temperature",
  "no-barometer": "not corrected by a barometer",
  corrected: "corrected by an engineer",
  accepted: "accepted by an engineer",
  // A reading with one of these has no level.
  impossible: "physically impossible, and held out",
  uncalibrated: "has no calibration in force",
  frozen: "frozen",
  submerged: "submerged",
  "no-reading": "not read",
  excluded: "excluded by an engineer",
} as const;
export type Flag = keyof typeof FLAG_MEANINGS;
export const flagSchema = keySchema(FLAG_MEANINGS);

/** What a reading comes to, in SI. */
export interface Derived {
  /** Total head, river level or rainfall in m, or air pressure in kPa. Null if unusable. */
  level: number | null;
  flags: Flag[];
}

export interface DerivedReading extends Derived {
  time: number;
}

export function isSuspect(flags: readonly string[]): boolean {
  return SUSPECT_FLAGS.some((flag) => flags.includes(flag));
}

/** For files that already hold a piezometer's total head, or its height of water above the tip. */
export const HEAD_UNITS = ["m-elevation", "ft-elevation", "m-head", "ft-head"] as const;

const PIEZOMETER_UNITS = [...PRESSURE_UNITS, ...LENGTH_UNITS, ...HEAD_UNITS];

/** The units that a gauge can be read in. */
export function readingUnits({ kind }: Pick<Gauge, "kind">): readonly string[] {
  if (kind === "rain-gauge" || kind === "river-gauge") return LENGTH_UNITS;
  if (kind === "barometer") return [...PRESSURE_UNITS, ...LENGTH_UNITS];
  return kind === "vibrating-wire" ? ["digits", "Hz", ...PIEZOMETER_UNITS] : PIEZOMETER_UNITS;
}

/** The unit that a form offers first. */
export function usualUnit({ kind }: Pick<Gauge, "kind">, units: UnitSystem): string {
  const metric = units === "si";
  if (kind === "vibrating-wire") return "digits";
  if (kind === "rain-gauge") return metric ? "mm" : "in";
  if (kind === "river-gauge" || kind === "standpipe" || kind === "casagrande") {
    return metric ? "m" : "ft";
  }
  return metric ? "kPa" : "psi";
}
