import { DAY } from "@/lib/common/time";
import { parseClock, wallText } from "../cells/stamp";
import { FormatError, quoted } from "../result/errors";
import { columnSample, hasReadingsBetween, mostly, type Header } from "./header";

/** The columns that give the time of day, where it is apart from the date. */
export interface ClockColumns {
  columns: number[];
  textOf(cells: string[]): string;
}

const CLOCK_NAME =
  /^(?:(?:local|reading|read|sample) )?(?:time|heure|hora|(?:uhr)?zeit|tijd|hour|hhmm)\b(?! ?(?:zone|stamp|since|step|elapsed|lag|of (?:max|min|peak)|\d$|(?:s|secs?|seconds|mins?|minutes|days)$))/;
const EXTREME = /\b(?:max|min|peak)/;
const FRACTION_OF_DAY = /^0(?:[.,]\d+)?$/;
/** A spreadsheet keeps a time of day as a date on its calendar's first day. */
const DAY_ZERO = /^(?:1899-12-3[01]|1900-01-0[01]|(?:30\/12|12\/30)\/1899)[T ]/;

function refuseDecimalHours({ sample }: Header, column: number): void {
  const row = sample.find(({ cells }) => /^\d\d?[.,](?:\d|[6-9]\d|\d{3,})$/.test(cells[column]));
  if (!row) return;
  throw new FormatError(
    `The time ${quoted(row.cells[column])} could be decimal hours, or hours and minutes. ` +
      "Write times as 09:30.",
    { line: row.line },
  );
}

/** A column of bare numbers holds fractions of a day, whole hours, or 915 for 09:15. */
function clockFormatter(header: Header, column: number): (cell: string) => string {
  const sample = columnSample(header, column);
  const numbers = sample.filter((cell) => /^[\d.,]+$/.test(cell));
  const hasFractions = numbers.some((cell) => cell !== "0");
  if (hasFractions && numbers.every((cell) => FRACTION_OF_DAY.test(cell))) {
    return (cell) =>
      FRACTION_OF_DAY.test(cell) ? wallText(Number(cell.replace(",", ".")) * DAY).slice(11) : cell;
  }
  refuseDecimalHours(header, column);
  const hours = !numbers.some((cell) => /^\d+$/.test(cell) && (cell[2] || Number(cell) > 24));
  return (cell) => {
    if (!/^\d{1,5}$/.test(cell)) return cell.replace(DAY_ZERO, "");
    if (cell.length === 5) return `0${cell}`;
    return hours && cell.length <= 2 ? `${cell}:00` : cell.padStart(4, "0");
  };
}

function isClock(cell: string): boolean {
  return cell.includes(":") && parseClock(cell.replace(DAY_ZERO, "")) !== undefined;
}

export function holdsClocks(header: Header, column: number): boolean {
  return mostly(columnSample(header, column), isClock);
}

/** In "Date, Time, P1, Time, P2" the first time is not the second instrument's. */
function refuseOwnClocks(header: Header, [first, ...others]: number[]): void {
  const last = others.at(-1) ?? first;
  const differ = header.sample.some(({ cells }) => cells[last] && cells[last] !== cells[first]);
  if (!differ || !hasReadingsBetween(header, first, last) || !hasReadingsBetween(header, last))
    return;
  throw new FormatError(
    "The readings have several columns for their time of day. Give each its own date column too.",
    { line: header.rows[0]?.line },
  );
}

/** `names` are the headings in plain words, blank for the columns that hold the date. */
export function findClockColumns(header: Header, names: string[]): ClockColumns | undefined {
  const named = names.findIndex((name) => CLOCK_NAME.test(name));
  const clocks = names.flatMap((name, i) =>
    !EXTREME.test(name) && holdsClocks(header, i) ? [i] : [],
  );
  refuseOwnClocks(header, clocks);
  const main = named >= 0 ? named : (clocks[0] ?? -1);
  if (main < 0) return undefined;
  const finer = (holdsClocks(header, main) ? [] : [/^min(?:ute)?s?$/, /^sec(?:ond)?s?$/])
    .map((part) => names.findIndex((name) => part.test(name)))
    .filter((column, i, [minute]) => column >= 0 && minute >= 0);
  const half = names.findIndex((_, i) =>
    mostly(columnSample(header, i), (cell) => /^[ap]\.?m\.?$/i.test(cell)),
  );
  const format = clockFormatter(header, main);
  const clockOf = (cells: string[]): string =>
    finer.length > 0
      ? [main, ...finer].map((i) => (cells[i] ?? "").padStart(2, "0")).join(":")
      : format(cells[main]);
  return {
    columns: [main, ...finer, half].filter((column) => column >= 0),
    textOf(cells) {
      if (!cells[main]) return "";
      return half >= 0 && cells[half] ? `${clockOf(cells)} ${cells[half]}` : clockOf(cells);
    },
  };
}
