import type { Anomaly, GaugeRecord, Records, Reference } from "./record";
import type { SiteSurroundings } from "./surroundings";

/** A gauge that has a latest value, and a trusted one to judge it against. */
export interface ReadingUnderReview<Kind> {
  gauge: Kind;
  record: GaugeRecord;
  last: NonNullable<GaugeRecord["last"]>;
  trusted: Reference;
  /** The time of the latest readings, which may be its neighbours'. */
  now: number;
  records: Records;
  all: SiteSurroundings;
}

/** An anomaly, with the trusted value that it is at odds with. */
export type FoundAnomaly = [Anomaly, Reference];

/** In metres: less than this beyond what is explained is not worth a doubt. */
export const TOLERANCE = 0.5;
