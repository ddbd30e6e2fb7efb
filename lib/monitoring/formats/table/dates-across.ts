import { isUnit, parseHeading } from "../cells/heading";
import { parseClock, parseStamp } from "../cells/stamp";
import type { Reader } from "../source/format";
import { rowsBelow, type Row } from "../source/grid";
import { readEntries, skipped, type Entry } from "./entries";
import { hasDate, hasReading, isMeasurement, isNumber } from "./header";
import { hintsInTitles } from "./time-columns";

function isClocksRow({ cells }: Row): boolean {
  return cells.some((cell) => cell.includes(":") && parseClock(cell));
}

/** A field sheet with a row for each instrument and a column for each visit. */
export const readDatesAcross: Reader = (grid, options) => {
  const at = grid.head.findLastIndex(hasDate);
  const dates = grid.head[at]?.cells ?? [];
  const first = dates.findIndex((cell) => parseStamp(cell));
  const below = grid.head.slice(at + 1);
  const visits = dates.slice(first).filter(Boolean);
  if (first < 1 || visits.length < 2 || !visits.every((cell) => parseStamp(cell))) return undefined;
  if (!below.some(({ cells }) => cells.slice(first).some(isMeasurement))) return undefined;
  // Below a table of the usual kind, a row of dates is only a footer.
  if (grid.head.slice(0, at).some((row) => hasDate(row) && hasReading(row))) return undefined;
  const clocks = isClocksRow(below[0]) ? below[0] : undefined;
  const entries = function* (): Iterable<Entry> {
    for (const { line, cells } of rowsBelow(grid, (clocks ?? grid.head[at]).line)) {
      const [label = "", ...others] = cells.slice(0, first).filter(Boolean);
      const words = others.filter((cell) => !isNumber(cell) && !isUnit(cell));
      const { name, unit } = parseHeading([label, ...words].join(" "));
      if (!name) yield skipped(line, "the row does not name its instrument.");
      for (const [i, value] of cells.entries()) {
        if (i < first || !value || !name) continue;
        const time = dates[i] ? `${dates[i]} ${clocks?.cells[i] ?? ""}`.trim() : "";
        yield { line, time, cells: [{ name, unit: unit ?? others.find(isUnit) ?? null, value }] };
      }
    }
  };
  const hints = hintsInTitles(grid.head.slice(0, at + 1));
  return readEntries(entries, options, { ...hints, delimiter: grid.delimiter });
};
