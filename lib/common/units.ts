export const UNIT_SYSTEMS = ["si", "us"] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

const FOOT = 0.3048;
const INCH = 0.0254;
const POUND_FORCE = 4.4482216152605e-3;

export const METRES_IN = { m: 1, cm: 0.01, mm: 0.001, ft: FOOT, in: INCH } as const;
export type LengthUnit = keyof typeof METRES_IN;

export const KILOPASCALS_IN = {
  kPa: 1,
  psi: POUND_FORCE / INCH ** 2,
  psf: POUND_FORCE / FOOT ** 2,
  Pa: 0.001,
  hPa: 0.1,
  mbar: 0.1,
  bar: 100,
  MPa: 1000,
  mmHg: 0.133322387415,
  inHg: 3.386388640341,
} as const;
export type PressureUnit = keyof typeof KILOPASCALS_IN;

export const LENGTH_UNITS = Object.keys(METRES_IN) as LengthUnit[];
export const PRESSURE_UNITS = Object.keys(KILOPASCALS_IN) as PressureUnit[];

export function isLengthUnit(unit: string): unit is LengthUnit {
  return Object.hasOwn(METRES_IN, unit);
}

/** "in" comes last, as it is also a word: "Depth in feet". */
const SPELLINGS: [LengthUnit, RegExp][] = [
  ["mm", /\b(?:mm|millimet(?:er|re)s?)\b/i],
  ["cm", /\b(?:cm|centimet(?:er|re)s?)\b/i],
  ["m", /\b(?:m|met(?:er|re)s?)\b/i],
  ["ft", /\b(?:ft|feet|foot)\b/i],
  ["in", /\b(?:in|inch(?:es)?)\b/i],
];

/**
 * The unit that a heading names, as in "Depth (feet)" or "Elev_m". Of several it is the first in
 * the table above, so "mm per 0.5 m" gives mm. With `oneOf`, exactly one of those must be named.
 */
export function lengthUnitIn(text: string, oneOf?: readonly LengthUnit[]): LengthUnit | undefined {
  const named = SPELLINGS.filter(
    ([unit, words]) => (oneOf?.includes(unit) ?? true) && words.test(text.replaceAll("_", " ")),
  );
  return oneOf && named.length > 1 ? undefined : named.at(0)?.[0];
}

export function isPressureUnit(unit: string): unit is PressureUnit {
  return Object.hasOwn(KILOPASCALS_IN, unit);
}

/** For each quantity and system, the unit's name and its size in m, kPa, kN/m³ and days. */
const QUANTITIES = {
  number: { si: ["", 1], us: ["", 1] },
  hours: { si: ["h", 1], us: ["h", 1] },
  length: { si: ["m", 1], us: ["ft", FOOT] },
  lengthRate: { si: ["m/day", 1], us: ["ft/day", FOOT] },
  smallLength: { si: ["mm", 0.001], us: ["in", INCH] },
  smallLengthRate: { si: ["mm/day", 0.001], us: ["in/day", INCH] },
  pressure: { si: ["kPa", 1], us: ["psi", KILOPASCALS_IN.psi] },
  pressureRate: { si: ["kPa/day", 1], us: ["psi/day", KILOPASCALS_IN.psi] },
  stress: { si: ["kPa", 1], us: ["psf", KILOPASCALS_IN.psf] },
  unitWeight: { si: ["kN/m³", 1], us: ["pcf", POUND_FORCE / FOOT ** 3] },
} as const satisfies Record<string, Record<UnitSystem, readonly [string, number]>>;
export type Quantity = keyof typeof QUANTITIES;

export function unitOf(quantity: Quantity, units: UnitSystem): string {
  return QUANTITIES[quantity][units][0];
}

export type Convert = (value: number, quantity: Quantity) => number;

export function toSi(units: UnitSystem): Convert {
  return (value, quantity) => value * QUANTITIES[quantity][units][1];
}

/** Rounds to 12 digits, so that 714 ft comes back as 714 and not 713.9999999999999. */
export function fromSi(units: UnitSystem): Convert {
  return (value, quantity) => Number((value / QUANTITIES[quantity][units][1]).toPrecision(12));
}

export function convertBetween(from: UnitSystem, to: UnitSystem): Convert {
  return (value, quantity) => fromSi(to)(toSi(from)(value, quantity), quantity);
}

type NumberKeys<T> = { [K in keyof T]-?: NonNullable<T[K]> extends number ? K : never }[keyof T];

/** A copy of an object in which the named fields, where it has them, are converted. */
export function convertFields<T extends object>(
  object: T,
  quantities: Partial<Record<NumberKeys<T>, Quantity>>,
  convert: Convert,
): T {
  const named: Partial<Record<string, Quantity>> = quantities;
  const entries = Object.entries(object).map(([key, value]: [string, unknown]) => {
    const quantity = named[key];
    return [key, quantity && typeof value === "number" ? convert(value, quantity) : value];
  });
  return Object.fromEntries(entries) as T;
}
