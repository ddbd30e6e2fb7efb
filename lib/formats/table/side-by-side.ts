import type { Row } from "../source/grid";
import { columnSample, isMeasurement, mostly, type Header } from "./header";
import { holdsClocks } from "./clock-columns";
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
  const hasReadings = (after: number, before = headings.length): boolean =>
    headings.some(
      (_, i) =>
        i > after &&
        i < before &&
        !holdsClocks(header, i) &&
        mostly(columnSample(header, i), isMeasurement),
    );
  const [lead] = dates;
  const starts = dates
    .filter((date, i) => i > 0 && hasReadings(dates[i - 1], date) && hasReadings(date))
    // A later table may begin, like the first, with columns before its date.
    .map((date) => (headings[date - lead].name === headings[0].name ? date - lead : date));
  return [0, ...starts].map((start, i) => ({ start, end: starts[i] }));
}
