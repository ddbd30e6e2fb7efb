import { parseHeading, type Heading } from "../cells/heading";
import type { Reader } from "../source/format";
import { rowText } from "../source/grid";
import { findTableHeader } from "../table/header";
import { readTable } from "../table/read-table";

const SIGNATURE = /^"?Plot Title:|\bLGR S\/N|^#, Date[- ]Time\b|^Date Time - GMT/i;
const EVENT =
  /^(?:coupler|host connect|stopped|started|end of file|button|bad battery|good battery|eof$)/i;
/** HOBOware's mark for a sensor error. */
const SENSOR_ERRORS = [-888.88, -888.9];

/** Splits "Abs Pres, kPa (LGR S/N: 1, SEN S/N: 1, LBL: P1)", and its older spellings. */
function hoboHeading(text: string): Heading {
  const label = /LBL: ([^,)]+)/.exec(text)?.[1];
  const bare = text.replace(/ ?\((?:LGR|SEN) S\/N.*$|\(\)$| c:[\d ]+$/i, "");
  const [, name, unit] = /^(.+?) ?, ([^,()]+)$/.exec(bare) ?? [];
  const heading = name ? { name, unit } : parseHeading(bare);
  return label ? { ...heading, name: `${label} ${heading.name}` } : heading;
}

/** Exports from HOBOware and HOBOconnect. The heading of the time column gives the offset. */
export const readHobo: Reader = (grid, options) => {
  if (!grid.head.slice(0, 5).some((row) => SIGNATURE.test(rowText(row)))) return undefined;
  const found = findTableHeader(grid.head);
  const header = { ...found, headings: found.rows[0]?.cells.map(hoboHeading) ?? found.headings };
  return readTable(grid, options, {
    header,
    columns: (columns) => ({
      ...columns,
      values: columns.values.filter(({ name }) => !EVENT.test(name)),
    }),
    missingCodes: SENSOR_ERRORS,
  });
};
