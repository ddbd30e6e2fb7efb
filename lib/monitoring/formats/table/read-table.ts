import type { ReadOptions } from "../cells/options";
import { FormatError, quoted } from "../result/errors";
import type { Findings } from "../result/types";
import { SPACES } from "../source/delimited";
import { rowText, type Grid, type Row } from "../source/grid";
import { findColumns, namesInstrument, type Columns } from "./columns";
import { readEntries, type Dialect, type Entry } from "./entries";
import { findTableHeader, hasDate, isTimeHeader, type Header } from "./header";
import { rowReader, type Table } from "./row-reader";
import { findBlocks, headerIn, rowIn, type Block } from "./side-by-side";
import { findTimeColumns, type TimeColumns } from "./time-columns";

/** What a format adds to the plain table. */
export interface TableDialect extends Dialect {
  /** For a format that knows where its headings are. */
  header?: Header;
  /** Corrects the time columns that were found. */
  time?(found: TimeColumns): TimeColumns;
  /** Corrects the other columns that were found. */
  columns?(found: Columns): Columns;
  /** Rows that belong to the format but hold no readings. */
  ignores?(row: Row): boolean;
  /** Whether a short row is a broken one, as it is when a machine wrote the file. */
  fullRows?: boolean;
}

function tableOf(header: Header, { delimiter }: Grid, dialect: TableDialect): Table {
  const foundTime = findTimeColumns(header);
  const time = dialect.time?.(foundTime) ?? foundTime;
  const found = findColumns(header, time);
  const columns = dialect.columns?.(found) ?? found;
  if (columns.values.length === 0) {
    throw new FormatError("The table has dates but no column of numbers.", {
      line: header.sample[0].line,
    });
  }
  // Between spaces an empty cell leaves no trace, so the cells after it would shift.
  const fullRows = dialect.fullRows ?? delimiter?.startsWith(SPACES) ?? false;
  return { header, time, columns, delimiter, fullRows };
}

/** Tables side by side that share a heading must not share a series. */
function tellApart(tables: Table[]): void {
  const used = new Set<string>();
  for (const [index, { columns }] of tables.entries()) {
    if (columns.keys.length > 0) continue;
    for (const column of columns.values)
      if (used.has(column.name)) column.name += ` (${index + 1})`;
    for (const { name } of columns.values) used.add(name);
  }
}

function refuseSecondTitle(row: Row, { columns }: Table): void {
  if (columns.keys.length > 0) return;
  throw new FormatError(
    `${quoted(rowText(row))} seems to start another instrument's readings. ` +
      "Name each row's instrument in a column, or put each table in its own file.",
    { line: row.line },
  );
}

/** A line of words alone, other than the number of a printed page. */
function isTitle(row: Row): boolean {
  return (
    row.cells.filter(Boolean).length === 1 && !/\bpage\b|\d[-/.:]\d+[-/.:]\d/i.test(rowText(row))
  );
}

/** Reading on under the first table's headings would give one instrument another's readings. */
function refuseSecondTable(row: Row, table: Table): void {
  const { header, time } = table;
  const [date] = time.columns;
  const { line, cells } = row;
  if (
    isTimeHeader(row) &&
    cells[date]?.toLowerCase() === header.rows[0]?.cells[date]?.toLowerCase()
  ) {
    throw new FormatError(
      "A second table with other headings starts here. Put each table in its own file.",
      { line },
    );
  }
  if (namesInstrument(rowText(row)) && !hasDate(row)) refuseSecondTitle(row, table);
}

function* entriesOf(
  grid: Grid,
  { titles, rows, sample }: Header,
  tables: (Table & Block)[],
  { ignores }: TableDialect,
): Iterable<Entry> {
  const top = new Set([...titles, ...rows].map((row) => rowText(row).toLowerCase()));
  const readers = tables.map(rowReader);
  const [date] = tables[0].time.columns;
  let wordsAbove: Row | undefined;
  for (const row of grid.rows()) {
    if (row.line < sample[0].line || ignores?.(row)) continue;
    const above = wordsAbove;
    wordsAbove = undefined;
    if (!/^\d/.test(row.cells[date] ?? "")) {
      // Files joined end to end repeat their headings, but another title means another instrument.
      if (top.has(rowText(row).toLowerCase())) {
        const isRetitled = above && titles.length > 0 && isTimeHeader(row) && isTitle(above);
        if (isRetitled) refuseSecondTitle(above, tables[0]);
        continue;
      }
      refuseSecondTable(row, tables[0]);
      wordsAbove = row;
    }
    for (let i = 0; i < tables.length; i++) {
      const own = rowIn(tables[i], row);
      if (own.cells.some(Boolean)) yield readers[i](own);
    }
  }
}

/** Reads a table of readings in wide or long form, finding its headings and columns by itself. */
export function readTable(grid: Grid, options: ReadOptions, dialect: TableDialect = {}): Findings {
  const header = dialect.header ?? findTableHeader(grid.head);
  const blocks = dialect.header ? [{ start: 0 }] : findBlocks(header);
  const tables = blocks.map((block) => ({
    ...block,
    ...tableOf(headerIn(block, header), grid, dialect),
  }));
  tellApart(tables);
  const [{ time }] = tables;
  if (tables.some((table) => table.time.zone?.name !== time.zone?.name)) {
    throw new FormatError(
      "The tables that stand side by side name different time zones. Put each in its own file.",
      { line: header.rows[0]?.line },
    );
  }
  return readEntries(() => entriesOf(grid, header, tables, dialect), options, {
    delimiter: grid.delimiter,
    missingCodes: dialect.missingCodes,
    zone: time.zone ?? dialect.zone,
    dateOrder: time.dateOrder ?? dialect.dateOrder,
  });
}
