import Papa from "papaparse";

export type CsvCell = string | number | boolean | null | undefined;

/** What a spreadsheet would run as a formula, also behind leading blanks. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/**
 * One CSV record, with its line ending. Text that looks like a formula gets a leading apostrophe
 * and so stays text: pass numbers as numbers, or negative ones will get it too.
 */
export function csvRow(cells: readonly CsvCell[]): string {
  const known = cells.map((cell) =>
    typeof cell === "number" && !Number.isFinite(cell) ? null : cell,
  );
  return `${Papa.unparse([known], { escapeFormulae: FORMULA })}\r\n`;
}

/** A whole CSV file. */
export function toCsv(rows: readonly (readonly CsvCell[])[]): string {
  return rows.map(csvRow).join("");
}
