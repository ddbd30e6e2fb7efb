import { strFromU8, zipSync } from "fflate";
import { numberText } from "../cells/number";
import { wallText } from "../cells/stamp";
import { FormatError } from "../result/errors";
import { LIMITS } from "../result/limits";
import { unpackWorkbook } from "./archive";
import { tidyCharacters } from "./decode";
import { gridOf, type Grid, type Row } from "./grid";
import { hasSwappedDates } from "./swapped-dates";

export interface Sheet {
  name: string;
  grid: Grid;
  hasSwappedDates: boolean;
}

const ROWS_IN_A_SHEET = 1_048_576;

/** The cells that a sheet takes up once read, which is as a full rectangle. */
function extentOf(xml: string): number {
  let [row, lastRow, columns] = [0, 0, 1];
  for (const [tag, name] of xml.matchAll(/<(?:\w{1,20}:)?(c|row)(?=[\s/>])[^<>]*/g)) {
    const [, letters = "", number] = /\sr=["']([A-Z]*)(\d+)/.exec(tag) ?? [];
    if (name === "row") row = number ? Number(number) : row + 1;
    lastRow = Math.max(lastRow, row, Number(number ?? 0));
    if (lastRow > ROWS_IN_A_SHEET) return Infinity;
    if (name === "row" || tag.endsWith("/")) continue;
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    columns = Math.max(columns, column);
  }
  return lastRow * columns;
}

/** One stray cell far from the table could otherwise take gigabytes. */
function checkExtent(parts: Uint8Array[]): void {
  const cells = parts
    .map((part) => strFromU8(part))
    // The chain of calculations names cells too, but holds none.
    .reduce((sum, xml) => sum + (xml.includes("sheetData") ? extentOf(xml) : 0), 0);
  if (cells <= LIMITS.cells) return;
  throw new FormatError(
    `The workbook spans more than the limit of ${LIMITS.cells} cells. Delete any stray cells ` +
      "or formatting far from the table, or save it as CSV.",
  );
}

function cellText(value: unknown): string {
  if (typeof value === "number") return numberText(value);
  if (!(value instanceof Date)) return tidyCharacters(String(value ?? "")).trim();
  if (Number.isNaN(value.getTime())) return "#VALUE!";
  const [date, clock] = wallText(value.getTime()).split("T");
  // A time of day on its own is a date on the calendar's first day, in 1899 or 1904.
  if (date < "1900-01-02" || date === "1904-01-01") return clock;
  return clock === "00:00:00" ? date : `${date} ${clock}`;
}

function* textRows(data: unknown[][]): Iterable<Row> {
  for (const [index, values] of data.entries())
    yield { line: index + 1, cells: values.map(cellText) };
}

export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpackWorkbook(bytes);
    checkExtent(Object.values(parts));
    const { default: readWorkbook } = await import("read-excel-file/universal");
    // The library gets only what was counted, packed again without compression.
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      grid: gridOf(() => textRows(data)),
      hasSwappedDates: hasSwappedDates(data),
    }));
  } catch (error) {
    if (error instanceof FormatError || !(error instanceof Error)) throw error;
    throw new FormatError(`The workbook is damaged or incomplete (${error.message}).`);
  }
}
