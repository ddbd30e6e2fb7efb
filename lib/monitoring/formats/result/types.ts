import type * as instruments from "@/lib/monitoring/instruments/survey/types";

/** What a file can say of an instrument in place of a number. */
export type ReadingState = "dry" | "frozen" | "submerged";

/** One value column of one station, in the file's own unit. Times are epoch milliseconds. */
export interface Series {
  /** Unique within its file. */
  name: string;
  unit: string | null;
  /** Oldest first. A time appears twice only if it is in `conflicts`. */
  times: Float64Array;
  values: Float64Array;
  states: { time: number; state: ReadingState }[];
  /** Times for which the file gives entries that disagree. All of them are kept. */
  conflicts: number[];
}

/** The raw faces at a depth in metres, and their deviations in millimetres over the interval. */
export interface SurveyRow extends instruments.SurveyRow {
  deviationA: number;
  /** Null where the survey has no B axis. */
  deviationB: number | null;
}

/** Its interval is in metres. */
export interface Survey extends instruments.Survey {
  /** The casing's name, where the file gives one. */
  casing: string | null;
  /** The unit that the depths were entered in. */
  depthUnit: "m" | "ft";
  /** Shallowest first. */
  rows: SurveyRow[];
}

/** Something that was skipped or assumed. In JSON, `line` counts the items of the list. */
export interface Problem {
  line: number;
  message: string;
}

export interface Findings {
  series: Series[];
  surveys: Survey[];
  problems: Problem[];
}

export interface FileContents extends Findings {
  format: string;
}
