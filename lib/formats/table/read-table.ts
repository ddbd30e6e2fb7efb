import { stateNamedBy } from "../cells/missing";
import { FormatError } from "../errors";
import type { ReadOptions } from "../options";
import { SPACES } from "../source/delimited";
import { rowsBelow, rowText, type Grid, type Row } from "../source/grid";
import type { Findings } from "../types";
import { findColumns, type Columns } from "./columns";
import { readEntries, skipped, type Cell, type Dialect, type Entry } from "./entries";
import { findTableHeader, isTimeHeader, type Header } from "./header";
import { findTimeColumns, type TimeColumns } from "./time-columns";

/** What a format adds to the plain table. */
export interface TableDialect extends Dialect {
  /** For a format that knows where its headings are. */
  header?: Header;
  /** Corrects the columns that were found. */
  columns?(found: Columns): Columns;
  /** Rows that belong to the format but hold no readings. */
  ignores?(row: Row): boolean;
  /** Whether a short row is a broken one, as it is when a machine wrote the file. */
  fullRows?: boolean;
}

interface Table {
  header: Header;
  time: TimeColumns;
  columns: Columns;
  fullRows: boolean;
}

const JUST_A_VALUE = /^(?:value|reading|result|valeur|wert|column \d+)$/i;

function cellsOf({ values, keys, unit, remarks }: Columns, cells: string[]): Cell[] {
  const key = keys
    .map((column) => cells[column])
    .filter(Boolean)
    .join(" ");
  const alone = values.length === 1;
  return values.map((column) => {
    const onlyKey = alone && JUST_A_VALUE.test(column.name);
    // In a wide table, a remark speaks only for the column that it follows, and only if it is not the row's.
    const own =
      alone || keys.length > 0
        ? remarks
        : remarks.length > 1
          ? remarks.filter((i) => i === column.index + 1)
          : [];
    return {
      name: key ? (onlyKey ? key : `${key} ${column.name}`) : column.name,
      unit: column.unit ?? ((unit !== undefined && cells[unit]) || null),
      value: cells[column.index] ?? "",
      flag: cells[column.index] ? undefined : own.map((i) => cells[i] ?? "").find(stateNamedBy),
    };
  });
}

function entryOf({ header, time, columns, fullRows }: Table, { line, cells }: Row): Entry {
  const width = header.headings.length;
  const tooLong = cells.length > width && cells.findLastIndex(Boolean) >= width;
  if (tooLong || (fullRows && cells.length < width)) {
    const hint = tooLong ? " A decimal comma or a comma in a remark needs quotes." : "";
    return skipped(
      line,
      `the row has ${cells.length} fields where the table has ${width} columns.${hint}`,
    );
  }
  const entry = { line, time: time.textOf(cells), cells: cellsOf(columns, cells) };
  if (!entry.time) return entry;
  if (columns.keys.length > 0 && !columns.keys.some((column) => cells[column])) {
    return skipped(line, "the row does not name its instrument.");
  }
  if (time.clock === undefined || cells[time.clock] || !/^\d/.test(entry.time)) return entry;
  return { ...entry, problem: "The row has no time of day, so midnight was assumed." };
}

function* entriesOf(grid: Grid, table: Table, { ignores }: TableDialect): Iterable<Entry> {
  const { titles, rows, sample } = table.header;
  const top = new Set([...titles, ...rows].map((row) => rowText(row).toLowerCase()));
  const dateColumn = table.time.columns[0];
  for (const row of rowsBelow(grid, sample[0].line - 1)) {
    if (ignores?.(row)) continue;
    if (!/^\d/.test(row.cells[dateColumn] ?? "")) {
      // Files joined end to end repeat their headings.
      if (top.has(rowText(row).toLowerCase())) continue;
      if (
        isTimeHeader(row) &&
        row.cells[dateColumn]?.toLowerCase() === rows[0]?.cells[dateColumn]?.toLowerCase()
      ) {
        throw new FormatError(
          "A second table with other headings starts here. Put each table in its own file.",
          { line: row.line },
        );
      }
    }
    yield entryOf(table, row);
  }
}

/** Reads a table of readings in wide or long form, finding its headings and columns by itself. */
export function readTable(grid: Grid, options: ReadOptions, dialect: TableDialect = {}): Findings {
  const header = dialect.header ?? findTableHeader(grid.head);
  const time = findTimeColumns(header);
  const found = findColumns(header, time);
  const columns = dialect.columns?.(found) ?? found;
  if (columns.values.length === 0) {
    throw new FormatError("The table has dates but no column of numbers.", {
      line: header.sample[0].line,
    });
  }
  // Between spaces an empty cell leaves no trace, so the cells after it would shift.
  const fullRows = dialect.fullRows ?? grid.delimiter?.startsWith(SPACES) ?? false;
  return readEntries(() => entriesOf(grid, { header, time, columns, fullRows }, dialect), options, {
    delimiter: grid.delimiter,
    missingCodes: dialect.missingCodes,
    zone: time.zone ?? dialect.zone,
    dateOrder: time.dateOrder ?? dialect.dateOrder,
  });
}
