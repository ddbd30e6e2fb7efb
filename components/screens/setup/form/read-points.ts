/** Reads pairs of numbers pasted from a spreadsheet, a survey export or a calibration sheet. */
import { LIMITS, type Point } from "@/lib/analysis/stability/model/model";
import { type LengthUnit, lengthUnitIn } from "@/lib/common/units";
import { numberReader, parseNumber } from "@/lib/monitoring/formats/cells/number";
import type { ReadOptions } from "@/lib/monitoring/formats/cells/options";
import { FormatError, quoted } from "@/lib/monitoring/formats/result/errors";

interface Row {
  line: number;
  cells: string[];
}

export interface PastedTable {
  /** One for each column: its heading, or "Column 2". */
  headings: string[];
  rows: Row[];
  separator: string;
  /** The two columns that are meant; undefined where only the user can say. */
  columns?: [number, number];
  /** The unit of length that the headings name. */
  unit?: LengthUnit;
}

const STATION = /^(?:sta(?:tion)?|stn|ch(?:ainage)?|offset|dist(?:ance)?|x|gauge)\b/i;
const ELEVATION = /\b(?:elev(?:ation)?|el|level|rl|z|height|head|true)\b/i;
/** Surveyors' stationing: 1+25.5 is 125.5, and 1+250 is 1250. */
const STATIONING = /^([-−]?\d+)\+(\d{2,3}(?:[.,]\d+)?)$/;

const isNumber = (cell: string): boolean => !Number.isNaN(parseNumber(cell));

function separatorOf(lines: string[]): string {
  const mark = ["\t", ";"].find((one) => lines.some((line) => line.includes(one)));
  if (mark) return mark;
  // In "0,5 12,3" it is the space that separates, and in "0.5, 12.3" the comma.
  const isSpaced = (line: string): boolean => /^\S*\d +[-−+.]?\d/.test(line.trim());
  return lines.some(isSpaced) || !lines.some((line) => line.includes(",")) ? " " : ",";
}

function cellsOf(line: string, separator: string): string[] {
  const cells =
    separator === " "
      ? line.trim().split(/\s+(?![([])/)
      : line.split(new RegExp(`${separator}(?=(?:[^"]*"[^"]*")*[^"]*$)`));
  return cells.map((cell) => cell.replaceAll('"', "").trim().replace(STATIONING, "$1$2"));
}

/** One number in two cells is enough, so that a mistyped first point is not taken for a heading. */
function isData({ cells }: Row): boolean {
  const numbers = cells.filter(isNumber).length;
  return (
    numbers > 1 || (numbers === 1 && (isNumber(cells[0]) || cells.filter(Boolean).length <= 2))
  );
}

function columnsOf(headings: string[], rows: Row[]): [number, number] | undefined {
  const numeric = headings.flatMap((_, i) =>
    rows.some(({ cells }) => isNumber(cells[i] ?? "")) ? [i] : [],
  );
  const named = (pattern: RegExp): number[] => numeric.filter((i) => pattern.test(headings[i]));
  const [stations, elevations] = [named(STATION), named(ELEVATION)];
  if (numeric.length === 2) {
    const [a, b] = numeric;
    const isSwapped = stations.includes(b) ? !stations.includes(a) : elevations.join() === `${a}`;
    return isSwapped ? [b, a] : [a, b];
  }
  // Beside a y and a z, an x is an easting.
  const isPlain = stations.length === 1 && elevations.length === 1 && named(/^y\b/i).length === 0;
  return isPlain && stations[0] !== elevations[0] ? [stations[0], elevations[0]] : undefined;
}

/** Throws a `FormatError` if the text holds no rows of numbers, or too many. */
export function readTable(text: string): PastedTable {
  const lines = text.split(/\r\n?|\n/, 10 * LIMITS.pointsPerLine);
  const tooMuch = new FormatError(`A line can have at most ${LIMITS.pointsPerLine} points.`);
  if (text.length > 200 * LIMITS.pointsPerLine || lines.length >= 10 * LIMITS.pointsPerLine)
    throw tooMuch;
  const separator = separatorOf(lines);
  const all = lines
    .map((line, i) => ({ line: i + 1, cells: cellsOf(line.slice(0, 1000), separator) }))
    .filter(({ cells }) => cells.some(Boolean));
  const start = all.findIndex(isData);
  if (start < 0) throw new FormatError("No row holds two numbers.");
  const rows = all.slice(start);
  if (rows.length > LIMITS.pointsPerLine) throw tooMuch;
  const above = all.slice(0, start).map(({ cells }) => cells);
  const width = Math.max(2, ...rows.map(({ cells }) => cells.length));
  const names = above.findLast((cells) => cells.some((cell) => STATION.test(cell))) ?? above.at(-1);
  const headings = Array.from({ length: width }, (_, i) => names?.[i] || `Column ${i + 1}`);
  const unit = lengthUnitIn(above.flat().join(" "), ["m", "ft"]);
  return { headings, rows, separator, columns: columnsOf(headings, rows), unit };
}

/** In the order given. Throws a `FormatError` that names the first line it cannot read. */
export function pointsOf(
  { rows, separator }: PastedTable,
  columns: [number, number],
  decimalMark?: ReadOptions["decimalMark"],
): Point[] {
  const read = numberReader(() => rows.flatMap(({ cells }) => cells), { decimalMark }, separator);
  return rows.map(({ line, cells }): Point => {
    const [first, second] = columns.map((column) => {
      const cell = cells[column] ?? "";
      const value = read(cell, line);
      if (!Number.isNaN(value)) return value;
      throw new FormatError(cell ? `${quoted(cell)} is not a number.` : "A number is missing.", {
        line,
      });
    });
    return [first, second];
  });
}

/** Points that run either way, put from left to right. Sorting would hide a mistyped station. */
export function leftToRight(points: Point[], { rows }: PastedTable): Point[] {
  const steps = points.slice(1).map(([x], i) => Math.sign(x - points[i][0]));
  const way = steps.reduce((sum, step) => sum + step, 0) < 0 ? -1 : 1;
  const turn = steps.indexOf(-way);
  if (turn < 0) return way < 0 ? points.toReversed() : points;
  const message = `${points[turn + 1][0]} after ${points[turn][0]} doubles back. Rows must run one way.`;
  throw new FormatError(message, { line: rows[turn + 1].line });
}
