import { orderNamedIn } from "../cells/date-order";
import {
  isUnit,
  parseHeading,
  plainWords,
  splitUnit,
  withoutBrackets,
  type Heading,
} from "../cells/heading";
import { stateNamedBy } from "../cells/missing";
import { parseNumber, wholeText } from "../cells/number";
import { parseStamp, numericDateText } from "../cells/stamp";
import { FormatError, quoted } from "../result/errors";
import { LIMITS } from "../result/limits";
import { type Row, widthOf } from "../source/grid";

/** The top of a table. */
export interface Header {
  /** Title rows above the headings. */
  titles: Row[];
  /** The rows that hold the headings; none if the table starts with data. */
  rows: Row[];
  /** The first rows of data. */
  sample: Row[];
  headings: Heading[];
}

/** Enough to tell what each column is for, however wide the table. */
const SAMPLE_CELLS = 50_000;

const TIME_NAME =
  /\b(?:date|time|datetime|timestamp|tmstamp|day|year|datum|zeit|uhrzeit|zeitstempel|heure|horodatage|fecha|hora|tijd|when|epoch)\b|日[期付時]|时间/;

export function namesTime(heading: string): boolean {
  return TIME_NAME.test(plainWords(heading));
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell));
}

/** A number, with or without its unit, or a word such as "dry". */
export function isMeasurement(cell: string): boolean {
  return isNumber(cell) || splitUnit(cell) !== undefined || stateNamedBy(cell) !== undefined;
}

export function columnSample({ sample }: Header, column: number): string[] {
  return sample.map(({ cells }) => cells[column]).filter(Boolean);
}

export function mostly(cells: string[], test: (cell: string) => unknown): boolean {
  return 2 * cells.filter(test).length > cells.length;
}

export function hasReadingsBetween(header: Header, after: number, before = Infinity): boolean {
  return header.headings.some(
    (_, i) => i > after && i < before && mostly(columnSample(header, i), isMeasurement),
  );
}

export function isUnitsRow({ cells }: Row): boolean {
  const filled = cells.filter(Boolean).map(withoutBrackets);
  const isFormat = (cell: string): boolean =>
    /^(?:units?:?|[-: ]+|ts|rn)$|yy|hh:mm/i.test(cell) && !namesTime(cell);
  const units = filled.filter(isUnit).length;
  const formats = filled.filter(
    (cell) => isFormat(cell) || (orderNamedIn(cell) && !namesTime(cell)),
  );
  const names = cells.some((cell) => namesTime(cell) && cell === withoutBrackets(cell));
  const bracketed = cells.every((cell) => !cell || cell !== withoutBrackets(cell));
  return (
    !names &&
    !filled.some(isNumber) &&
    (bracketed ||
      formats.length === filled.length ||
      (units > 0 && 2 * (units + formats.length) >= filled.length))
  );
}

export function hasDate({ cells }: Row): boolean {
  return cells.some((cell) => parseStamp(cell));
}

export function hasReading({ cells }: Row): boolean {
  return cells.some(isMeasurement);
}

/** Whether the row could be a table's headings, one of which is for the time. */
export function isTimeHeader(row: Row): boolean {
  const filled = row.cells.filter(Boolean);
  const isSetting = filled[0]?.endsWith(":") && !filled.at(-1)?.endsWith(":");
  return (
    filled.length > 1 && filled.some(namesTime) && !isSetting && !hasDate(row) && !isUnitsRow(row)
  );
}

/** Whether the row has a date, in any form, under one of the headings for time. */
function isDataUnder(header: Row, row: Row): boolean {
  return header.cells.some((heading, i) => {
    const cell = row.cells[i] ?? "";
    if (!namesTime(heading)) return false;
    return /^year$/i.test(heading)
      ? /^\d{4}$/.test(wholeText(cell))
      : parseStamp(numericDateText(cell));
  });
}

/** Titles also hold dates and the word "date", so the headings are the last such row above data. */
function findNamedHeader(head: Row[]): number {
  let header = -1;
  for (const [index, row] of head.entries()) {
    if (isTimeHeader(row)) {
      if (header < 0 || !isDataUnder(head[header], row)) header = index;
    } else if (header >= 0 && isDataUnder(head[header], row) && hasReading(row)) return header;
  }
  return header >= 0 && head.slice(header).some((row) => isDataUnder(head[header], row))
    ? header
    : -1;
}

function noTable(head: Row[]): FormatError {
  const at = head.findIndex(isTimeHeader);
  if (at < 0)
    return new FormatError("No table with a date column and a column of readings was found.");
  const row = head.slice(at + 1).find(hasReading);
  const time = row?.cells[head[at].cells.findIndex(namesTime)];
  return time
    ? new FormatError(`${quoted(time)} is not a date with a day, a month and a year.`, {
        line: row.line,
      })
    : new FormatError("No row with a date and a reading was found under these headings.", {
        line: head[at].line,
      });
}

/** Where no heading is known for time: the first row of data, and the headings just above it. */
function findByData(head: Row[]): { header: number; data: number } {
  let data = head.findIndex((row) => hasDate(row) && hasReading(row));
  if (data < 0) throw noTable(head);
  const column = head[data].cells.findIndex((cell) => parseStamp(cell));
  const isBrokenData = (at: number): boolean =>
    at > 0 &&
    widthOf(head[at - 1]) >= widthOf(head[at]) &&
    widthOf(head[at]) === widthOf(head[at + 1]) &&
    hasReading(head[at]);
  while (data > 0 && (parseStamp(head[data - 1].cells[column] ?? "") || isBrokenData(data - 1)))
    data--;
  const header = data - (data > 1 && isUnitsRow(head[data - 1]) ? 2 : 1);
  const fits = header >= 0 && widthOf(head[header]) > 1 && !hasDate(head[header]);
  return { header: fits ? header : -1, data };
}

/** A merged cell is exported as its text followed by blanks. */
function spread(cells: string[], index: number): string {
  return cells.slice(0, index + 1).findLast(Boolean) ?? "";
}

function headingsOf([first, ...below]: Row[], above: Row | undefined): Heading[] {
  const units = below.find(isUnitsRow)?.cells ?? [];
  const lower = below.find((row) => !isUnitsRow(row))?.cells ?? [];
  const names = Array.from({ length: Math.max(first.cells.length, lower.length) }, (_, i) =>
    lower[i] ? `${spread(first.cells, i)} ${lower[i]}`.trim() : (first.cells[i] ?? ""),
  );
  // A row of instruments above the headings leaves the first column blank and fills others.
  const groups =
    above && !above.cells[0] && !hasDate(above) && !hasReading(above)
      ? above.cells.filter(Boolean)
      : [];
  const namesGroups = groups.length > 1 && groups.every((group) => /\d/.test(group));
  return names.map((text, i) => {
    const repeats = text && names.indexOf(text) !== names.lastIndexOf(text);
    const group =
      above && (repeats ? widthOf(above) > 1 : namesGroups) ? spread(above.cells, i) : "";
    const { name, unit } = parseHeading(`${group} ${text}`.trim());
    return {
      name,
      unit: unit ?? (withoutBrackets(units[i] ?? "").replace(/^[-: ]+$/, "") || null),
    };
  });
}

/** A second row of headings leaves the time columns blank and holds no readings. */
function continuesHeader(header: Row, row: Row | undefined): boolean {
  if (!row || hasDate(row) || hasReading(row)) return false;
  return isUnitsRow(row) || header.cells.every((cell, i) => !namesTime(cell) || !row.cells[i]);
}

export function findTableHeader(head: Row[]): Header {
  const wide = head.find(({ cells }) => cells.length > LIMITS.columns);
  if (wide) {
    throw new FormatError(`The table has more than the limit of ${LIMITS.columns} columns.`, {
      line: wide.line,
    });
  }
  const named = findNamedHeader(head);
  let data = named + 1;
  while (named >= 0 && data < named + 3 && continuesHeader(head[named], head[data])) data++;
  const found = named >= 0 ? { header: named, data } : findByData(head);
  const sampleRows = Math.ceil(SAMPLE_CELLS / (head[found.data]?.cells.length ?? 1));
  const sample = head.slice(found.data, found.data + sampleRows);
  if (sample.length === 0) throw new FormatError("The table has headings but no rows.");
  if (found.header < 0) {
    const headings = Array.from({ length: usualWidth(sample) }, () => ({ name: "", unit: null }));
    return { titles: head.slice(0, found.data), rows: [], sample, headings };
  }
  const rows = head.slice(found.header, found.data);
  const titles = head.slice(0, found.header);
  return { titles, rows, sample, headings: headingsOf(rows, titles.at(-1)) };
}

/** The width of the middle row, so that one broken row cannot set it. */
function usualWidth(rows: Row[]): number {
  const widths = rows.filter(hasDate).map(({ cells }) => cells.length);
  return widths.sort((a, b) => a - b)[Math.floor(widths.length / 2)];
}
