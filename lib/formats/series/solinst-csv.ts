import { isUnit } from "../cells/heading";
import type { Reader } from "../format";
import { findInRows, rowText, type Row } from "../source/grid";
import { findTableHeader } from "../table/header";
import { readTable } from "../table/read-table";

const NOT_A_CHANNEL = /^(?:(?:100 )?ms|et\b.*)$/i;

/** Under a channel's name comes "UNIT: cm", or in older files an offset such as "0.00 cm". */
function unitOf(channel: string, titles: Row[]): string | null {
  const lines = titles.map(rowText);
  const start = lines.findIndex((line) => line.toUpperCase() === channel.toUpperCase());
  if (start < 0) return null;
  const [first = "", second = ""] = lines.slice(start + 1);
  const stated = /^unit:?,? *(.+)/i.exec(first)?.[1];
  const word = (/^unit/i.test(first) ? second : (second.split(/\d\s+/).at(-1) ?? "")).trim();
  return stated?.replace(/^:$/, "") || (isUnit(word) ? word : null);
}

/** A Levelogger's CSV export: the logger's settings, then a plain table. */
export const readSolinstCsv: Reader = (grid, options) => {
  const top = grid.head.slice(0, 12);
  if (!findInRows(top, /^(serial[_ ]number)/i) || !findInRows(top, /^(project id)/i))
    return undefined;
  const header = findTableHeader(grid.head);
  return readTable(grid, options, {
    header,
    columns: (found) => ({
      ...found,
      values: found.values
        .filter(({ name }) => !NOT_A_CHANNEL.test(name))
        .map((column) => ({ ...column, unit: column.unit ?? unitOf(column.name, header.titles) })),
    }),
  });
};
