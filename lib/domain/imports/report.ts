/** What a preview or an import says about a file. Times in charts are epoch milliseconds. */
import type { Column, Link, Question } from "./columns";

export interface Point {
  time: number;
  value: number;
}

export interface ColumnSummary extends Column {
  /** Of readings, or of surveys. */
  count: number;
  from: string | null;
  to: string | null;
  /** The file's own values, thinned. */
  points: Point[];
}

/** What becomes of one instrument's readings or surveys. Each is counted once. */
export interface Tally {
  instrument: string;
  kind: Column["kind"];
  /** Null if nothing is left to store. */
  from: string | null;
  to: string | null;
  added: number;
  duplicates: number;
  /** Different from what is stored for the same time. */
  conflicts: number;
  /** How many of those take the stored value's place, as corrections. */
  replaced: number;
  /** Times for which the file disagrees with itself. */
  contradictions: number;
  future: number;
}

export interface ShownConflict {
  time: string;
  stored: string;
  given: string;
}

/** What readings come to in the site's units: head, river level, rainfall or air pressure. */
export interface Levels {
  unit: string;
  low: number;
  high: number;
  points: Point[];
}

export interface SurveySummary {
  time: string;
  depths: number;
  /** The deepest reading, in the site's units. */
  bottom: number;
  probeConstant: number;
  outcome: "added" | "duplicate" | "conflict" | "contradiction" | "future";
  /** The largest displacement from the baseline, in mm or inches. Null if they cannot be compared. */
  movement: number | null;
}

export interface InstrumentReport extends Tally {
  /** The first of the conflicts. */
  shownConflicts: ShownConflict[];
  /** Signs of a wrong unit, datum or instrument. They do not stop an import. */
  warnings: string[];
  levels?: Levels;
  surveys?: SurveySummary[];
}

export type Totals = Omit<Tally, "instrument" | "kind" | "from" | "to">;

export interface Report extends Totals {
  format: string;
  /** The zone in which times without one were read. */
  timeZone: string;
  /** The options for reading it that were given or saved. */
  options: Record<string, string | number | undefined>;
  /** The saved mapping that was used. */
  mapping: string | null;
  /** The saved mappings that were made for these columns. */
  offers: string[];
  columns: ColumnSummary[];
  map: Link[];
  instruments: InstrumentReport[];
  /** Rows that were skipped, and what was assumed. */
  problems: { line: number; message: string }[];
  /** Nothing is stored while any is open. */
  questions: Question[];
}

/** What undoing an import did. */
export interface Removal {
  /** Readings and surveys that were removed. */
  removed: number;
  /** Corrections that were taken back. */
  withdrawn: number;
  /** Kept, because a later import holds them too. */
  passedOn: number;
  /** Kept, because an engineer has since corrected or excluded them. */
  amended: number;
}

export const CONFLICTS_SHOWN = 50;

export function totalsOf(tallies: readonly Tally[]): Totals {
  const total = (key: keyof Totals): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  return {
    added: total("added"),
    duplicates: total("duplicates"),
    conflicts: total("conflicts"),
    replaced: total("replaced"),
    contradictions: total("contradictions"),
    future: total("future"),
  };
}

export function isoSpan(times: ArrayLike<number>): Pick<Tally, "from" | "to"> {
  if (times.length === 0) return { from: null, to: null };
  const [from, to] = [times[0], times[times.length - 1]].map((time) =>
    new Date(time).toISOString(),
  );
  return { from, to };
}

/** The lowest and highest value of each of so many runs, so that no peak is lost. NaN is skipped. */
export function thinned(times: Float64Array, values: Float64Array, runs: number): Point[] {
  const points: Point[] = [];
  const length = Math.ceil(times.length / runs);
  for (let start = 0; start < times.length; start += length) {
    let [low, high] = [-1, -1];
    for (let i = start; i < Math.min(start + length, times.length); i++) {
      if (Number.isNaN(values[i])) continue;
      if (low < 0 || values[i] < values[low]) low = i;
      if (high < 0 || values[i] > values[high]) high = i;
    }
    const extremes = low < 0 ? [] : new Set([Math.min(low, high), Math.max(low, high)]);
    for (const i of extremes) points.push({ time: times[i], value: values[i] });
  }
  return points;
}
