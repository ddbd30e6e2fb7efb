import { parseNumber } from "../cells/number";
import type { Header } from "./header";
import type { TimeColumns } from "./time-columns";

/** Whether rows that share their time and their keys differ in this column. */
export function tellsRowsApart(
  header: Header,
  time: TimeColumns,
  keys: number[],
  column: number,
): boolean {
  const distinct = (columns: number[]): number =>
    new Set(
      header.sample.map(({ cells }) =>
        [time.textOf(cells), ...columns.map((i) => cells[i])].join("\n"),
      ),
    ).size;
  const rowCount = header.sample.length;
  return distinct(keys) <= 0.75 * rowCount && distinct([...keys, column]) > 0.9 * rowCount;
}

/** Whether rows take turns between a few labels, each of which has readings in a range of its own. */
export function groupsReadings({ sample }: Header, column: number, valueColumn: number): boolean {
  const groups = new Map<string, number[]>();
  let turns = 0;
  for (const [i, { cells }] of sample.entries()) {
    const value = parseNumber(cells[valueColumn] ?? "");
    if (!Number.isNaN(value))
      groups.set(cells[column], [...(groups.get(cells[column]) ?? []), value]);
    if (cells[column] !== sample[i - 1]?.cells[column]) turns++;
  }
  const ranges = [...groups.values()]
    .map((values) => values.sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0]);
  const isApart = (values: number[], i: number): boolean =>
    values.length > 1 && (i === 0 || values[0] > Math.max(...ranges[i - 1]));
  // A column that is only worked out from this one has a single value for each label.
  const varies = ranges.some((values) => values[0] !== values.at(-1));
  return groups.size > 1 && varies && turns > groups.size && ranges.every(isApart);
}
