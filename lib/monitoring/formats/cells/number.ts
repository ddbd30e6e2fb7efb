import { parseDecimal } from "@/lib/common/decimal";
import { FormatError, quoted } from "../result/errors";
import type { ReadOptions } from "./options";

type DecimalMark = NonNullable<ReadOptions["decimalMark"]>;

/** Enough to show how a file writes its numbers. */
const ENOUGH_CELLS = 200_000;
const PLAIN = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** 1,234 and 1.234 are each either a fraction or a thousand. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED: [DecimalMark, RegExp][] = [
  ["point", /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/],
  ["comma", /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/],
];
const SPACED = /^[+-]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?$/;

/** Undoes typography: full-width digits, other minus signs, and spaces between thousands. */
function tidy(text: string): string {
  if (text.length > 40) return "";
  if (PLAIN.test(text)) return text;
  const plain = text
    // Only widths are folded: full normalisation would turn 10² into 102.
    .replace(/[\uff01-\uff5e]|\s/g, (character) => character.normalize("NFKC"))
    .replace(/^'/, "")
    .replace(/^[−–-] ?/, "-");
  return SPACED.test(plain) ? plain.replace(/[ '’]/g, "") : plain;
}

function groupingMark(text: string): DecimalMark | undefined {
  return GROUPED.find(([, pattern]) => pattern.test(text))?.[0];
}

function valueWith(text: string, mark: DecimalMark): number {
  const value = parseDecimal(text.replaceAll(mark === "point" ? "," : ".", ""));
  // Adding zero turns -0 into 0.
  return (value ?? NaN) + 0;
}

function ownMark(text: string): DecimalMark {
  return text.includes(",") ? "comma" : "point";
}

function parseTidy(text: string): number {
  const mark = PLAIN.test(text) ? ownMark(text) : groupingMark(text);
  return mark ? valueWith(text, mark) : NaN;
}

/** A number on its own, with a lone point or comma as its decimal mark; NaN if it is none. */
export function parseNumber(text: string): number {
  return parseTidy(tidy(text));
}

/** A year, day or code, without the ".0" that it gains in a data frame. */
export function wholeText(text = ""): string {
  return text.replace(/^(\d+)[.,]0$/, "$1");
}

/** Text for a number that no decimal mark can read as another. */
export function numberText(value: number): string {
  const text = String(value);
  return TWO_WAYS.test(text) ? `${text}0` : text;
}

interface NumberStyle {
  /** The marks seen in numbers that read only one way. */
  decimals: Set<DecimalMark>;
  /** Those of them seen together with separators between thousands. */
  grouped: Set<DecimalMark>;
  /** Whether there are whole numbers just short of a thousand, next to which 1.160 may be 1160. */
  hasHundreds: boolean;
}

function styleOf(cells: Iterable<string>): NumberStyle {
  const style: NumberStyle = { decimals: new Set(), grouped: new Set(), hasHundreds: false };
  let count = 0;
  for (const cell of cells) {
    if (++count > ENOUGH_CELLS) break;
    const text = tidy(cell);
    style.hasHundreds ||= /^-?[1-9]\d\d$/.test(text);
    if (!/[.,]/.test(text) || TWO_WAYS.test(text)) continue;
    const mark = PLAIN.test(text) ? undefined : groupingMark(text);
    if (mark) style.grouped.add(mark);
    if (mark || PLAIN.test(text)) style.decimals.add(mark ?? ownMark(text));
  }
  return style;
}

function inferMark(text: string, style: NumberStyle, delimiter?: string): DecimalMark | undefined {
  const own = ownMark(text);
  const other = own === "point" ? "comma" : "point";
  if (style.grouped.has(other)) return style.decimals.has(own) ? undefined : other;
  if (style.decimals.has(own)) return own;
  if (style.decimals.has(other)) return undefined;
  // Semicolons separate fields in just those places where the comma is the decimal mark.
  if (own === "comma") return delimiter === ";" ? own : undefined;
  return delimiter === ";" && style.hasHundreds && /^-?\d\./.test(text) ? undefined : own;
}

export type NumberReader = (text: string, line: number) => number;

/**
 * Reads a file's numbers, giving NaN for text that is none. `allCells` is walked only if a number
 * reads two ways.
 */
export function numberReader(
  allCells: () => Iterable<string>,
  { decimalMark }: ReadOptions,
  delimiter?: string,
): NumberReader {
  let style: NumberStyle | undefined;
  return (cell, line) => {
    const text = tidy(cell);
    if (!TWO_WAYS.test(text)) return parseTidy(text);
    const mark = decimalMark ?? inferMark(text, (style ??= styleOf(allCells())), delimiter);
    if (mark) return valueWith(text, mark);
    throw new FormatError(
      `${quoted(cell)} is ${valueWith(text, "point")} if the decimal mark is a point, ` +
        `and ${valueWith(text, "comma")} if it is a comma.`,
      { line, option: "decimalMark" },
    );
  };
}
