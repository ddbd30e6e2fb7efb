import { strFromU8, unzipSync } from "fflate";
import { numberText } from "../cells/number";
import { wallText } from "../cells/stamp";
import { FormatError } from "../errors";
import { LIMITS, megabytes } from "../limits";
import { gridOf, type Grid, type Row } from "./grid";

export interface Sheet {
  name: string;
  grid: Grid;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

/** Reads only the archive's directory. Unpacking never writes past the sizes stated there. */
function checkDirectory(bytes: Uint8Array): void {
  let unpacked = 0;
  let isWorkbook = false;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      unpacked += originalSize;
      isWorkbook ||= name.endsWith("workbook.xml");
      return false;
    },
  });
  if (!isWorkbook) {
    throw new FormatError(
      "This is an archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.",
    );
  }
  if (unpacked > LIMITS.unpackedBytes) {
    throw new FormatError(
      `The workbook unpacks to ${megabytes(unpacked)}, over the limit of ` +
        `${megabytes(LIMITS.unpackedBytes)}. Save it as CSV.`,
    );
  }
}

/** Sheets are read as full rectangles, so one stray cell far away could take gigabytes. */
function checkExtent(bytes: Uint8Array): void {
  let cells = 0;
  for (const part of Object.values(
    unzipSync(bytes, { filter: ({ name }) => name.endsWith(".xml") }),
  )) {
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
  if (!(value instanceof Date)) return String(value ?? "").trim();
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
    checkDirectory(bytes);
    checkExtent(bytes);
    const { default: readWorkbook } = await import("read-excel-file/universal");
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, grid: gridOf(() => textRows(data)) }));
  } catch (error) {
    if (error instanceof FormatError || !(error instanceof Error)) throw error;
    throw new FormatError(`The workbook is damaged or incomplete (${error.message}).`);
  }
}
