/** What a piezometer's total head comes to. All of it is in the site's units. */
import { sum } from "d3-array";
import { pointAt, type TimePoint } from "@/components/shared/charts/time-series";
import { strataAt } from "@/components/shared/section/geometry";
import { WATER_UNIT_WEIGHT } from "@/lib/analysis/stability/model/model";
import { fromSi, toSi } from "@/lib/common/units";
import type { Piezometer } from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import type { DatedSection, Section } from "@/lib/monitoring/site/section";

type Setting = Pick<SiteDocument, "units" | "waterUnitWeight">;

/** In kPa or psf. */
function waterStress({ units, waterUnitWeight }: Setting, pressureHead: number): number {
  return (waterUnitWeight ?? WATER_UNIT_WEIGHT[units]) * pressureHead;
}

/** In kPa or psi, from the height of water above a tip. */
export function porePressure(site: Setting, pressureHead: number): number {
  return fromSi(site.units)(
    toSi(site.units)(waterStress(site, pressureHead), "stress"),
    "pressure",
  );
}

export function sectionAt(section: DatedSection, time: number): Section {
  return section.earlierRevisions?.find(({ until }) => time < Date.parse(until)) ?? section;
}

/**
 * r_u: pore pressure over the weight of the soil above the tip, without river or loads. Below the
 * base, the lowest soil is taken to go on. Null for a tip that is not under the ground.
 */
export function porePressureRatio(
  site: Setting,
  section: Section,
  { station, tipElevation }: Pick<Piezometer, "station" | "tipElevation">,
  head: number,
): number | null {
  const overburden = sum(
    strataAt({ ...section, base: tipElevation }, station),
    ({ layer, top, bottom }) =>
      layer === undefined ? 0 : section.layers[layer].unitWeight * (top - bottom),
  );
  return overburden > 0 ? waterStress(site, head - tipElevation) / overburden : null;
}

/** A series' value between two of its points; null in a gap and beyond its ends. */
function interpolated(points: readonly TimePoint[], time: number): number | null {
  const before = pointAt(points, time);
  if (before?.time === time) return before.value;
  const after = points.find((point) => point.time > time);
  if (before?.value == null || after?.value == null) return null;
  return (
    before.value +
    ((after.value - before.value) * (time - before.time)) / (after.time - before.time)
  );
}

interface TipSeries {
  tipElevation: number;
  points: readonly TimePoint[];
}

/** The loss of head for each unit of depth between two tips: positive where water flows down. */
export function verticalGradient(own: TipSeries, other: TipSeries): TimePoint[] {
  return own.points.map((point) => {
    const head = interpolated(other.points, point.time);
    const rise = own.tipElevation - other.tipElevation;
    return {
      ...point,
      value: point.value === null || head === null ? null : (point.value - head) / rise,
    };
  });
}
