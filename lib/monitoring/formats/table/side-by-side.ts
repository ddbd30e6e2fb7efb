import type { Row } from "../source/grid";
import { hasReadingsBetween, namesTime, type Header } from "./header";
import { dateColumns } from "./time-columns";

/** The columns of one table, from `start` up to `end`. */
export interface Block {
  start: number;
  end?: number;
}

export function rowIn({ start, end }: Block, row: Row): Row {
  return start === 0 && end === undefined ? row : { ...row, cells: row.cells.slice(start, end) };
}

export function headerIn(block: Block, { titles, rows, sample, headings }: Header): Header {
  return {
    titles,
    rows: rows.map((row) => rowIn(block, row)),
    sample: sample.map((row) => rowIn(block, row)),
    headings: headings.slice(block.start, block.end),
  };
}

/** In "Date, P1, Date, P2" each instrument has dates of its own, so each is a table of its own. */
export function findBlocks(header: Header): Block[] {
  const { headings } = header;
  const dates = dateColumns(header);
  const [lead] = dates;
  const isLikeLead = (i: number): boolean =>
    namesTime(headings[i].name) || headings[i].name === headings[lead].name;
  const starts = dates
    .filter(
      (date, i) => i > 0 && isLikeLead(date) && hasReadingsBetween(header, dates[i - 1], date),
    )
    .filter((date) => hasReadingsBetween(header, date))
    // A later table may begin, like the first, with columns before its date.
    .map((date) => (headings[date - lead].name === headings[0].name ? date - lead : date));
  return [0, ...starts].map((start, i) => ({ start, end: starts[i] }));
}
