/** Figures as they stand in a study's sentences, in the model's units. */
import { formatFactor, formatNumber, formatPlain, formatQuantity } from "@/lib/common/format";
import { unitOf, type UnitSystem } from "@/lib/common/units";

export const factorText = (factor: number | null): string =>
  `F\u00a0=\u00a0${formatFactor(factor)}`;
export const targetText = (target: number): string => `F\u00a0=\u00a0${formatPlain(target)}`;
export const angleText = (angle: number): string => `${formatNumber(angle)}°`;

/** Rounded to the flatter side, on which a design is safe. */
export const slopeText = (run: number): string =>
  `${formatNumber(Math.ceil(100 * run - 1e-6) / 100)}:1`;

/** A change of head: "a rise of 4.0 ft". */
export function riseText(rise: number, units: UnitSystem): string {
  return `a ${rise < 0 ? "fall" : "rise"} of ${lengthText(Math.abs(rise), units)}`;
}

export function lengthText(length: number, units: UnitSystem): string {
  return formatQuantity(length, unitOf("length", units), units === "si" ? 2 : 1);
}

/** Of earthworks, for each unit length of bank. */
export function volumeText(volume: number, units: UnitSystem): string {
  const length = unitOf("length", units);
  return formatQuantity(volume, `${length}³/${length}`, volume < 100 ? 1 : 0);
}

export function listText(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

export function valueText(value: number, unit: string): string {
  const number = formatPlain(Number(value.toPrecision(4)));
  return unit === "°" || unit === "" ? number + unit : `${number}\u00a0${unit}`;
}

export const factorCell = (factor: number | null): string => formatFactor(factor, 3);
export const heading = (label: string, unit: string): string =>
  unit ? `${label} (${unit})` : label;
export const lengthHeading = (label: string, units: UnitSystem): string =>
  heading(label, unitOf("length", units));
