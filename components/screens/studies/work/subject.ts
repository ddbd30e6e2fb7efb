/** What the Studies page hands to the browser, in the site's units. */
import { extent, mean } from "d3-array";
import type { Threshold } from "@/components/shared/charts/thresholds";
import type { TimePoint, TimeSeries } from "@/components/shared/charts/time-series";
import type { Model, Point } from "@/lib/analysis/stability";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import type { Input } from "@/lib/monitoring/evidence/evidence";
import type { Rate } from "@/lib/monitoring/instruments/survey";
import { buildModel } from "@/lib/monitoring/site/model";
import type { Mechanism, Section } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import type { Status } from "@/lib/monitoring/status/status";
import type { SiteView } from "@/lib/services/sites/document";

export interface ShearZone {
  label: string;
  casing: { id: string; station: number; top: number; bottom: number };
  /** The middle of the zone. */
  point: Point;
  /** The last rate that was known at the assessment, if the zone was then moving. */
  rate: Rate | null;
}

/** An assessment of the mechanism, with the water behind it. */
interface HistoryPoint extends TimePoint {
  riverLevel?: number;
  meanHead?: number;
}

/** The assessment that the studies start from. Each record is loaded only for the tabs that use it. */
export interface Subject {
  site: SiteView;
  section: Section;
  mechanism: Mechanism;
  assessment: Assessment;
  status: Status;
  /** The mechanism that was lower than this one at the time, if any was. */
  lower?: { name: string; factorOfSafety: number | null };
  model: Model;
  /** Those of the mechanism's own rule, mildest first. */
  thresholds: Threshold[];
  shearZones: ShearZone[];
  /** Each gauge's readings, labelled with its id. */
  series: TimeSeries[];
  history: HistoryPoint[];
}

export function piezometersOf({ assessment }: Subject): Input[] {
  return assessment.inputs.filter(({ station }) => station !== undefined);
}

/** The river's lowest and highest in the record, rounded outwards. */
export function riverRange({ history, model }: Subject): [number, number] | undefined {
  const [low, high] = extent([model, ...history], ({ riverLevel }) => riverLevel);
  return low === undefined ? undefined : [Math.floor(low * 10) / 10, Math.ceil(high * 10) / 10];
}

/** One figure for the water in the bank: the mean head on its default piezometric surface. */
export function meanHeadOf(section: Section, inputs: readonly Input[]): number | undefined {
  const ids = section.piezometricSurfaces.at(0)?.piezometers ?? [];
  const heads = inputs.filter(({ instrument }) => ids.includes(instrument));
  return mean(heads, ({ level }) => level);
}

/** The mechanism's model with other water, drawn through the heads as an assessment draws it. */
export function modelWith(
  { section, mechanism, assessment, model }: Subject,
  riverLevel: number | undefined,
  headOf: (piezometer: Input) => number,
): Model {
  const heads = assessment.inputs.map((input) => ({
    ...input,
    level: input.station === undefined ? (riverLevel ?? input.level) : headOf(input),
  }));
  return buildModel(model, section, mechanism, waterOf(section, heads));
}
