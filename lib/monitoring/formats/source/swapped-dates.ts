import { parseStamp, wallTimeOf, type Stamp } from "../cells/stamp";

function isInOrder(times: number[]): boolean {
  const steps = new Set(times.slice(1).map((time, i) => Math.sign(time - times[i])));
  return !(steps.has(1) && steps.has(-1));
}

function isSwapped(column: unknown[]): boolean {
  const cells = column.flatMap((cell): (Date | Stamp)[] => {
    if (cell instanceof Date) return [cell];
    const stamp = typeof cell === "string" ? parseStamp(cell) : undefined;
    return stamp && !stamp.order ? [stamp] : [];
  });
  const dates = cells.filter((cell) => cell instanceof Date);
  if (dates.length === cells.length || dates.some((date) => date.getUTCDate() > 12)) return false;
  const times = (dayOf: (date: Date) => number): number[] =>
    cells.map((cell) => {
      if (cell instanceof Date) return dayOf(cell);
      const stamp = { ...cell, clock: 0 };
      return wallTimeOf(stamp, "dmy") || wallTimeOf(stamp, "mdy");
    });
  const stored = times((date) =>
    Date.UTC(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()),
  );
  const swapped = times((date) =>
    Date.UTC(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1),
  );
  return !isInOrder(stored) && isInOrder(swapped);
}

/**
 * A spreadsheet set to the other order turns 12/04 into 4 December and leaves 13/04 as text. The
 * sign is a column of both kinds that runs in order only once its dates are swapped back.
 */
export function hasSwappedDates(rows: unknown[][]): boolean {
  const columns = new Set<number>();
  for (const row of rows) row.forEach((cell, i) => cell instanceof Date && columns.add(i));
  return [...columns].some((i) => isSwapped(rows.map((row) => row[i])));
}
