import { parseNumber } from "../cells/number";
import { parseStamp } from "../cells/stamp";
import { FormatError } from "../result/errors";
import { LIMITS } from "../result/limits";
import { gridOf, HEAD_ROWS, take, type Grid, type Row } from "./grid";

/** Columns lined up with spaces: at least two between them, or any number. */
const WIDE_GAPS = "  ";
export const SPACES = " ";

const DELIMITERS = ["\t", ";", ",", "|"];
const LONGEST_LINE = 100_000;
const QUOTED = / *=?"((?:[^"]|""){0,10000})"[ \r]*/y;
/** A word with what belongs to it: a unit in brackets, or the time of day after a date. */
const SPACED_CELL =
  /"[^"]*"|date +time\b(?: +\(.*?\))?|\S+(?: +\d\d?:\d\d\S*(?: [ap]m\b)?| +[([].{0,40}?[)\]])?/gi;

function splitAtSpaces(line: string, gap: string): string[] {
  const cells = gap === WIDE_GAPS ? line.trim().split(/\s{2,}/) : (line.match(SPACED_CELL) ?? []);
  return cells.map((cell) => cell.replace(/^"(.*)"$/, "$1"));
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** Two stray quotes, such as ditto marks, must not swallow the rows between them. */
function swallowsRows(field: string, delimiter: string): boolean {
  const isRow = (line: string): boolean =>
    line.includes(delimiter) && line.split(delimiter).some((cell) => parseStamp(cell.trim()));
  return field.includes("\n") && (/^\r?\n/.test(field) || field.split("\n").slice(1).some(isRow));
}

/** Splits the record at `start`. A quote that does not close at the end of a field is just text. */
function splitQuoted(
  text: string,
  start: number,
  delimiter: string,
): { cells: string[]; end: number } {
  const cells: string[] = [];
  for (let at = start; ; at++) {
    QUOTED.lastIndex = at;
    const field = QUOTED.exec(text)?.[1];
    const next = text[QUOTED.lastIndex] ?? "\n";
    if (
      field !== undefined &&
      (next === delimiter || next === "\n") &&
      !swallowsRows(field, delimiter)
    ) {
      cells.push(field.replaceAll('""', '"').trim());
      at = QUOTED.lastIndex;
    } else {
      const from = at;
      while (at < text.length && text[at] !== delimiter && text[at] !== "\n") at++;
      cells.push(text.slice(from, at).trim());
    }
    if (text[at] !== delimiter) return { cells, end: at };
  }
}

function splitPlain(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  for (let from = 0, to = 0; to >= 0; from = to + 1) {
    to = line.indexOf(delimiter, from);
    cells.push(line.slice(from, to < 0 ? line.length : to).trim());
  }
  return cells;
}

function splitRecord(
  text: string,
  start: number,
  delimiter: string,
): { cells: string[]; end: number } {
  const end = lineEnd(text, start);
  const raw = text.slice(start, end);
  if (delimiter.startsWith(SPACES)) return { cells: splitAtSpaces(raw, delimiter), end };
  if (raw.includes('"')) return splitQuoted(text, start, delimiter);
  return { cells: splitPlain(raw, delimiter), end };
}

function* splitRows(text: string, delimiter: string): Iterable<Row> {
  let narrowest = Infinity;
  for (let start = 0, line = 1; start < text.length; line++) {
    const firstEnd = lineEnd(text, start);
    if (firstEnd - start > LONGEST_LINE) {
      throw new FormatError(`The line is longer than the limit of ${LONGEST_LINE} characters.`, {
        line,
      });
    }
    const { cells, end } = splitRecord(text, start, delimiter);
    yield {
      line,
      cells,
      cutShort: end === text.length && cells.length < narrowest && narrowest < Infinity,
    };
    // Only rows of data count: if some of them are short too, the writer leaves off empty fields.
    if (cells.length > 1 && cells.length < narrowest && cells.some((cell) => parseStamp(cell))) {
      narrowest = cells.length;
    }
    if (end > firstEnd) line += text.slice(firstEnd, end).split("\n").length - 1;
    start = end + 1;
  }
}

interface DelimiterScore {
  delimiter: string;
  /** How many characters become dates and numbers. Counting delimiters would be fooled by 38,5. */
  characters: number;
  rows: number;
}

function scoreDelimiter(text: string, delimiter: string): DelimiterScore {
  const isData = (cell: string): unknown => !Number.isNaN(parseNumber(cell)) || parseStamp(cell);
  const rows = take(splitRows(text, delimiter), HEAD_ROWS)
    .filter(({ cells }) => cells.length > 1)
    .map(({ cells }) => cells.slice(0, 20).filter(isData).join(""))
    .filter(Boolean);
  return { delimiter, characters: rows.join("").length, rows: rows.length };
}

function bestDelimiter(text: string, delimiters: string[]): DelimiterScore {
  return delimiters
    .map((delimiter) => scoreDelimiter(text, delimiter))
    .reduce((best, next) => (next.characters > best.characters ? next : best));
}

function detectDelimiter(text: string): string {
  const marked = bestDelimiter(text, DELIMITERS);
  const spaced = bestDelimiter(text, [WIDE_GAPS, SPACES]);
  // Spaces also stand inside titles, dates and remarks, so they must win by a wide margin.
  const spacesWin =
    spaced.characters > 2 * marked.characters && spaced.rows > 1 && spaced.rows >= marked.rows;
  if (spacesWin && !text.slice(0, LONGEST_LINE).includes('","')) return spaced.delimiter;
  if (marked.rows > 0) return marked.delimiter;
  return spaced.rows > 0 && !/[,;\t]/.test(text.slice(0, LONGEST_LINE)) ? spaced.delimiter : ",";
}

function refuseTooManyLines(text: string): void {
  for (let at = 0, lines = 0; at < text.length; at = lineEnd(text, at) + 1) {
    if (++lines <= LIMITS.rows) continue;
    throw new FormatError(`The file has more than the limit of ${LIMITS.rows} rows. Split it.`);
  }
}

/** A spreadsheet that did not know the delimiter saves each line as one quoted cell. */
function unwrapLines(text: string): string {
  const wrapped = /^"((?:[^"\n]|""){0,10000})"(?=\r?$)/gm;
  const lines = text
    .slice(0, 2000)
    .split("\n")
    .slice(0, -1)
    .filter((line) => line.trim());
  if (lines.length < 2 || !lines.every((line) => line.search(wrapped) === 0)) return text;
  return text.replace(wrapped, (_, line: string) => line.replaceAll('""', '"'));
}

export function textGrid(text: string): Grid {
  refuseTooManyLines(text);
  // Excel reads the delimiter from a first line such as "sep=;".
  const declared = /^"?sep=(.)"?(?=[,;\t]*\r?\n)/i.exec(text);
  const body = declared ? text.slice(lineEnd(text, 0)) : unwrapLines(text);
  const delimiter = declared?.[1] ?? detectDelimiter(body);
  return { ...gridOf(() => splitRows(body, delimiter)), delimiter };
}

export function* linesOf(text: string): Iterable<{ line: number; text: string }> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = lineEnd(text, start);
    yield { line, text: text.slice(start, text[end - 1] === "\r" ? end - 1 : end) };
    start = end + 1;
  }
}
