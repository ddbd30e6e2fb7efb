import { strFromU8, zipSync } from "fflate";
import { numberText } from "../cells/number";
import { wallText } from "../cells/stamp";
import { FormatError } from "../errors";
import { LIMITS } from "../limits";
import { unpackWorkbook } from "./archive";
import { tidyCharacters } from "./decode";
import { gridOf, type Grid, type Row } from "./grid";
import { hasSwappedDates } from "./swapped-dates";

export interface Sheet {
  name: string;
  grid: Grid;
  hasSwappedDates: boolean;
}

/** Sheets are read as full rectangles, so one stray cell far away could take gigabytes. */
function checkExtent(parts: Uint8Array[]): void {
  let cells = 0;
  for (const part of parts) {
    let rows = 0;
    let columns = 0;
    const filledCells = /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)["'][^<>]*(?<!\/)>/g;
    for (const [, letters, row] of strFromU8(part).matchAll(filledCells)) {
      const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, column, 1);
    }
    cells += rows * columns;
  }
  if (cells > LIMITS.cells) {
    throw new FormatError(
      `The workbook spans more than the limit of ${LIMITS.cells} cells. Delete any stray cells ` +
        "far from the table, or save it as CSV.",
    );
  }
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
