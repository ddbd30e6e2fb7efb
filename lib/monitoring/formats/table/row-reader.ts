import { plainWords } from "../cells/heading";
import { stateNamedBy } from "../cells/missing";
import type { Row } from "../source/grid";
import type { Columns, ValueColumn } from "./columns";
import { skipped, type Cell, type Entry } from "./entries";
import { columnSample, type Header } from "./header";
import type { TimeColumns } from "./time-columns";

export interface Table {
  header: Header;
  time: TimeColumns;
  columns: Columns;
  delimiter?: string;
  /** Whether a short row is a broken one. */
  fullRows: boolean;
}

const JUST_A_VALUE = /^(?:value|reading|result|valeur|wert|column \d+)$/i;
const FREE_TEXT = /^(?:comments?|remarks?|notes?|)$/;
const SPLIT_NUMBER = /(?:^|,)-?\d+,(?:\d+|\d{3}\.\d+),/;
const NEEDS_QUOTES = "A decimal comma or a comma in a remark needs quotes.";

function cellsReader({ header, columns }: Table): (cells: string[]) => Cell[] {
  const { values, keys, unit, remarks } = columns;
  const inUse = values.filter(
    ({ index }) => header.headings[index].name || columnSample(header, index).length > 0,
  );
  const alone = inUse.length === 1 ? inUse[0] : undefined;
  const namedByKey = alone && JUST_A_VALUE.test(alone.name) ? alone : undefined;
  // In a wide table, a lone column of remarks is the row's and speaks for no one instrument.
  const remarksOn = (column: ValueColumn): number[] => {
    if (alone || keys.length > 0) return inUse.includes(column) ? remarks : [];
    return remarks.length > 1 ? remarks.filter((i) => i === column.index + 1) : [];
  };
  const flags = values.map(remarksOn);
  return (cells) => {
    let key = "";
    for (const i of keys) if (cells[i]) key = key ? `${key} ${cells[i]}` : cells[i];
    return values.map((column, i) => {
      const value = cells[column.index] ?? "";
      return {
        name: column === namedByKey && key ? key : key ? `${key} ${column.name}` : column.name,
        unit: column.unit ?? ((unit !== undefined && cells[unit]) || null),
        value,
        flag: flags[i].map((remark) => cells[remark] ?? "").find(stateNamedBy),
      };
    });
  };
}

/** Makes the test for a row whose cells may not stand under their headings. */
function faultFinder({
  header,
  columns,
  delimiter,
  fullRows,
}: Table): (row: Row) => string | undefined {
  const width = header.headings.length;
  const isRegular =
    delimiter === "," &&
    2 * header.sample.filter(({ cells }) => cells.length === width).length >= header.sample.length;
  // Unquoted, 38,5 spills into the next column, which shows if that one is for words.
  const spills = columns.values
    .filter(({ index }) => header.headings[index].name)
    .map(({ index }) => index + 1)
    .filter((i) => delimiter === "," && i < width)
    .filter((i) => FREE_TEXT.test(plainWords(header.headings[i].name)));
  return ({ cells, cutShort }) => {
    const count = `the row has ${cells.length} fields where the table has ${width} columns.`;
    if (cells.length > width && cells.findLastIndex(Boolean) >= width)
      return `${count} ${NEEDS_QUOTES}`;
    // With the last column empty, a split number leaves only an empty field too many.
    if (cells.length > width && isRegular && SPLIT_NUMBER.test(cells.join()))
      return `${count} ${NEEDS_QUOTES}`;
    if (cells.length < width && (fullRows || cutShort)) return count;
    const spill = spills.find((i) => /^-?\d+,\d+$/.test(`${cells[i - 1]},${cells[i]}`));
    return spill
      ? `${cells[spill - 1]},${cells[spill]} may be one number. ${NEEDS_QUOTES}`
      : undefined;
  };
}

/** Makes the reader of a table's rows of data. */
export function rowReader(table: Table): (row: Row) => Entry {
  const { time, columns } = table;
  const cellsOf = cellsReader(table);
  const faultIn = faultFinder(table);
  const named = columns.values.filter(({ index }) => table.header.headings[index].name);
  const lastValue = named.at(-1)?.index ?? 0;
  return (row) => {
    const { line, cells } = row;
    const fault = faultIn(row);
    if (fault) return skipped(line, fault);
    const entry: Entry = { line, time: time.textOf(cells), cells: cellsOf(cells) };
    if (!/^\d/.test(entry.time) && !/\d{4}/.test(entry.time)) return entry;
    if (columns.keys.length > 0 && !columns.keys.some((column) => cells[column])) {
      return skipped(line, "the row does not name its instrument.");
    }
    if (time.clock !== undefined && !cells[time.clock]) {
      entry.problem = "The row has no time of day, so midnight was assumed.";
    } else if (cells.length <= lastValue) {
      entry.problem = "The row is short of fields. Its last columns were taken to be empty.";
    }
    return entry;
  };
}
