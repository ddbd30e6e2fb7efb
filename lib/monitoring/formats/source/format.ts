import type { ReadOptions } from "../cells/options";
import type { Grid } from "./grid";
import type { Findings } from "../result/types";

/** A reader for one format. It gives undefined for content that is not its own. */
export type Reader<Source = Grid> = (source: Source, options: ReadOptions) => Findings | undefined;
