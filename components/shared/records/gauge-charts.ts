import { median, pairs } from "d3-array";
import { WATER } from "@/components/shared/charts/colors";
import type { Threshold } from "@/components/shared/charts/thresholds";
import type { TimeChartSpec, TimeSeries } from "@/components/shared/charts/time-series";
import { formatDuration } from "@/lib/common/format";
import { fromSi } from "@/lib/common/units";
import {
  type Instrument,
  isPiezometer,
  isRainGauge,
  isRiverGauge,
  kindOf,
  levelQuantity,
} from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import {
  ALERT_LEVELS,
  type Rule,
  sideOf,
  thresholdsOf,
  watchedBy,
} from "@/lib/monitoring/site/rule";
import type { Watched } from "@/lib/monitoring/site/watched/watched";
import type { ReadingSeries } from "@/lib/services/readings/series";
import { decimalsOf } from "../site/wording";

/** In SI: a chart covers at least this much, so that a still instrument looks still. */
const LEAST_SPAN = { length: 0.5, smallLength: 0.005, pressure: 2 };
/** More lines than this cannot be told apart; the rest are switched on in the legend. */
const MOST_LINES = 6;

export function bandsOf(rules: readonly Rule[]): Threshold[] {
  return rules.flatMap((rule) =>
    ALERT_LEVELS.flatMap((level) => {
      const value = thresholdsOf(rule)[level];
      return value === undefined ? [] : { level, value, side: sideOf(rule) };
    }),
  );
}

export function instrumentBands(
  { rules }: SiteDocument,
  id: string,
  quantity: Watched,
): Threshold[] {
  return bandsOf(
    rules.filter(({ watch }) => watch.instrument === id && watchedBy(watch) === quantity),
  );
}

/** Rain is summed where there are more readings than bars. */
function rainLabel({ instrument, bucket, points }: ReadingSeries): string {
  const spacing = median(pairs(points, (a, b) => b.time - a.time)) ?? Infinity;
  return spacing < 1.5 * bucket ? `${instrument}, total in ${formatDuration(bucket)}` : instrument;
}

export function gaugeSeries(gauge: Instrument, all: readonly ReadingSeries[]): TimeSeries {
  const { id } = gauge;
  const series = all.find(({ instrument }) => instrument === id);
  const points = (series?.points ?? []).map(({ time, value, suspect }) => ({
    time,
    value: value === null ? null : Number(value.toFixed(4)),
    ...(suspect && { mark: "suspect" as const }),
  }));
  if (isRainGauge(gauge)) return { label: series ? rainLabel(series) : id, points, kind: "bars" };
  return { label: id, points };
}

/** One chart of gauges that all measure the same thing. */
export function gaugeChart(
  site: SiteDocument,
  gauges: readonly Instrument[],
  all: readonly ReadingSeries[],
): TimeChartSpec {
  const [first] = gauges;
  const quantity = levelQuantity(first) as keyof typeof LEAST_SPAN;
  const isRiver = isRiverGauge(first) && gauges.length === 1;
  return {
    title: kindOf(first).level.name,
    unit: all.find(({ instrument }) => instrument === first.id)?.unit,
    decimals: decimalsOf(quantity, site.units),
    minSpan: fromSi(site.units)(LEAST_SPAN[quantity], quantity),
    series: gauges.map((gauge, index) => ({
      ...gaugeSeries(gauge, all),
      ...(isRiver && { kind: "area", color: WATER }),
      hidden: index >= MOST_LINES,
    })),
    thresholds: gauges.length === 1 ? instrumentBands(site, first.id, "head") : [],
    height: isPiezometer(first) ? 170 : 120,
  };
}
