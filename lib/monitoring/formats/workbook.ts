import type { ReadOptions } from "./cells/options";
import { readGrid } from "./recognise";
import { FormatError, quoted } from "./result/errors";
import type { FileContents, Problem } from "./result/types";
import { readSheets, type Sheet } from "./source/xlsx";

function chooseSheets(sheets: Sheet[], wanted: string | undefined): Sheet[] {
  if (wanted === undefined) return sheets.filter(({ grid }) => grid.head.length > 0);
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return [sheet];
  const names = sheets.map(({ name }) => quoted(name)).join(", ");
  throw new FormatError(`The workbook has no sheet ${quoted(wanted)}, only ${names}.`, {
    option: "sheet",
  });
}

/** A sheet of notes is passed over, but a question about a sheet of readings must be answered. */
function readSheet({ name, grid }: Sheet, options: ReadOptions): FileContents | Problem {
  try {
    return readGrid(grid, options);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    if (error.option) throw new FormatError(`In sheet ${quoted(name)}: ${error.reason}`, error);
    return { line: error.line ?? 1, message: `Skipped. ${error.reason}` };
  }
}

/** Reads every sheet, or the chosen one. Where several hold series, each takes its sheet's name. */
export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<FileContents> {
  const sheets = chooseSheets(await readSheets(bytes), options.sheet);
  const swapped = sheets.find(({ hasSwappedDates }) => hasSwappedDates);
  if (swapped) {
    throw new FormatError(
      `In sheet ${quoted(swapped.name)} the spreadsheet has swapped day and month in some dates and ` +
        "left the others as text. Use the original file, or correct the dates.",
    );
  }
  if (sheets.length === 1) return { ...readGrid(sheets[0].grid, options), format: "xlsx" };
  const results = sheets.map((sheet) => ({ name: sheet.name, result: readSheet(sheet, options) }));
  const read = results.flatMap(({ name, result }) =>
    "series" in result ? [{ name, ...result }] : [],
  );
  const several = read.filter(({ series }) => series.length > 0).length > 1;
  return {
    format: "xlsx",
    series: read.flatMap(({ name, series }) =>
      series.map((one) => (several ? { ...one, name: `${name}: ${one.name}` } : one)),
    ),
    surveys: read.flatMap(({ surveys }) => surveys).sort((a, b) => a.time - b.time),
    problems: results.flatMap(({ name, result }) =>
      ("series" in result ? result.problems : [result]).map(({ line, message }) => ({
        line,
        message: `Sheet ${quoted(name)}: ${message}`,
      })),
    ),
  };
}
