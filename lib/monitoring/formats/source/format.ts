import type { ReadOptions } from "../cells/options";
import type { Findings } from "../result/types";
import type { Grid } from "./grid";

/** A reader for one format. It gives undefined for content that is not its own. */
export type Reader<Source = Grid> = (source: Source, options: ReadOptions) => Findings | undefined;
