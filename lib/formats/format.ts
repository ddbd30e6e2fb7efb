import type { ReadOptions } from "./options";
import type { Grid } from "./source/grid";
import type { Findings } from "./types";

/** A reader for one format. It gives undefined for content that is not its own. */
export type Reader<Source = Grid> = (source: Source, options: ReadOptions) => Findings | undefined;
