/** The lines of a table for a terminal, after a blank one; none if it has no rows. */
export function table(headings: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  // A file's names must not reach the terminal as control codes.
  const all = [headings, ...rows].map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, " ")));
  const widths = headings.map((_, i) => Math.max(...all.map((row) => row[i]?.length ?? 0)));
  return [
    "",
    ...all.map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i]))
        .join("  ")
        .trimEnd(),
    ),
  ];
}
