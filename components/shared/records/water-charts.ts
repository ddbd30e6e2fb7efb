import { seriesColor, WATER } from "@/components/shared/charts/colors";
import type { TimeChartSpec, TimeSeries } from "@/components/shared/charts/time-series";
import { elevationAt } from "@/lib/analysis/stability/model/line";
import { formatNumber } from "@/lib/common/format";
import { fromSi, unitOf } from "@/lib/common/units";
import {
  type Gauge,
  type Instrument,
  isPiezometer,
  isRainGauge,
  isRiverGauge,
  type Piezometer,
} from "@/lib/monitoring/instruments/instrument";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { sectionOf } from "@/lib/monitoring/site/placement";
import type { ReadingSeries } from "@/lib/services/readings/series";
import { gaugeChart, gaugeSeries, instrumentBands } from "./gauge-charts";
import { porePressure, porePressureRatio, sectionAt, verticalGradient } from "./pore-pressure";

export const MEASURES = { head: "Head", pressure: "Pressure", ru: "Ratio rᵤ" } as const;
export type Measure = keyof typeof MEASURES;

/** In metres: tips this near in plan are a nest, if they are far enough apart in level. */
const NEST = { within: 3, apart: 0.5 };
const OWN_COLOR = "var(--color-series-4)";
const HEIGHT = 260;

function nestOf(site: SiteDocument, own: Piezometer): Piezometer[] {
  const length = (metres: number): number => fromSi(site.units)(metres, "length");
  const section = sectionOf(site, own);
  return site.instruments
    .filter(isPiezometer)
    .filter(
      (other) =>
        section !== undefined &&
        sectionOf(site, other) === section &&
        Math.abs(other.station - own.station) <= length(NEST.within) &&
        Math.abs(other.tipElevation - own.tipElevation) >= length(NEST.apart),
    );
}

function riverOf(site: SiteDocument, instrument: Instrument): Instrument[] {
  const id = sectionOf(site, instrument)?.riverGauge;
  const rivers = site.instruments.filter(isRiverGauge);
  return id ? rivers.filter((river) => river.id === id) : rivers.slice(0, 1);
}

/** A gauge, with those that its page draws beside it. */
export function chartedWith(site: SiteDocument, gauge: Gauge): Instrument[] {
  return isPiezometer(gauge) ? [gauge, ...riverOf(site, gauge), ...nestOf(site, gauge)] : [gauge];
}

/** A measure from the address. */
export function measureIn(text: string | undefined): Measure {
  return text === "pressure" || text === "ru" ? text : "head";
}

/** Heads as pore pressure or r_u. A tip on no section has no soil above it, and so no r_u. */
function pressureSeries(
  site: SiteDocument,
  tip: Piezometer,
  heads: TimeSeries,
  measure: Measure,
): TimeSeries {
  const section = sectionOf(site, tip);
  const convert = (head: number, time: number): number | null => {
    if (measure !== "ru") return porePressure(site, head - tip.tipElevation);
    return section ? porePressureRatio(site, sectionAt(section, time), tip, head) : null;
  };
  const points = heads.points.map((point) => {
    const value = point.value === null ? null : convert(point.value, point.time);
    return { ...point, value: value && Number(value.toFixed(4)) };
  });
  return { ...heads, points };
}

function headChart(
  site: SiteDocument,
  own: Piezometer,
  all: readonly ReadingSeries[],
): TimeChartSpec {
  const section = sectionOf(site, own);
  const level = (name: string, value: number) => ({
    value,
    label: `${name} ${formatNumber(value, 1)}`,
  });
  const river = riverOf(site, own).map((gauge) => ({
    ...gaugeSeries(gauge, all),
    color: WATER,
  }));
  return {
    ...gaugeChart(site, [own], all),
    series: [{ ...gaugeSeries(own, all), color: OWN_COLOR }, ...river],
    levels: [
      level("Tip", own.tipElevation),
      ...(section ? [level("Ground", elevationAt(section.ground, own.station))] : []),
    ],
    height: HEIGHT + 40,
  };
}

function pressureChart(
  site: SiteDocument,
  tips: readonly Piezometer[],
  all: readonly ReadingSeries[],
  measure: Measure,
): TimeChartSpec {
  const series = gaugeChart(site, tips, all).series.map((heads, index) => ({
    ...pressureSeries(site, tips[index], heads, measure),
    color: OWN_COLOR,
  }));
  if (measure === "ru")
    return { title: "Pore pressure ratio rᵤ", series, decimals: 3, minSpan: 0.05 };
  return {
    title: "Pore pressure",
    unit: unitOf("pressure", site.units),
    series,
    thresholds: tips.length === 1 ? instrumentBands(site, tips[0].id, "pressure") : [],
    minSpan: fromSi(site.units)(5, "pressure"),
  };
}

function gradientCharts(
  site: SiteDocument,
  own: Piezometer,
  all: readonly ReadingSeries[],
): TimeChartSpec[] {
  const tip = (one: Piezometer) => ({ ...one, points: gaugeSeries(one, all).points });
  const series = nestOf(site, own).map((other) => ({
    label: `${own.id} and ${other.id}`,
    points: verticalGradient(tip(own), tip(other)),
  }));
  if (series.length === 0) return [];
  const levels = [{ value: 0, label: "Hydrostatic" }];
  return [
    {
      title: "Vertical gradient",
      unit: "+ is down",
      series,
      levels,
      decimals: 3,
      minSpan: 0.1,
      height: 140,
    },
  ];
}

export function instrumentCharts(
  site: SiteDocument,
  gauge: Gauge,
  all: readonly ReadingSeries[],
  measure: Measure,
): TimeChartSpec[] {
  if (!isPiezometer(gauge)) return [{ ...gaugeChart(site, [gauge], all), height: HEIGHT }];
  const own =
    measure === "head"
      ? [headChart(site, gauge, all)]
      : [
          {
            ...pressureChart(site, [gauge], all, sectionOf(site, gauge) ? measure : "pressure"),
            height: HEIGHT,
          },
          ...riverOf(site, gauge).map((river) => gaugeChart(site, [river], all)),
        ];
  return [...own, ...gradientCharts(site, gauge, all)];
}

/** Piezometers, river and rain, as far as the instruments measure them. */
export function waterCharts(
  site: SiteDocument,
  instruments: readonly Instrument[],
  all: readonly ReadingSeries[],
  measure: Measure,
): TimeChartSpec[] {
  const chartOf = (test: (one: Instrument) => boolean): TimeChartSpec[] => {
    const gauges = instruments.filter(test);
    return gauges.length > 0 ? [gaugeChart(site, gauges, all)] : [];
  };
  const [rivers, rain] = [chartOf(isRiverGauge), chartOf(isRainGauge)];
  const tips = instruments.filter(isPiezometer);
  if (tips.length === 0) return [...rivers, ...rain];
  const chart =
    measure === "head" ? gaugeChart(site, tips, all) : pressureChart(site, tips, all, measure);
  // The first colour is too like the river's.
  const own = chart.series.map((one, index) => ({ ...one, color: seriesColor(index + 1) }));
  if (measure !== "head" || rivers.length === 0)
    return [{ ...chart, series: own }, ...rivers, ...rain];
  const series = [...own, ...rivers[0].series];
  // On a shared axis, the river's thresholds would seem to be the heads'.
  const watched = rivers.filter(({ thresholds = [] }) => thresholds.length > 0);
  return [{ ...chart, title: "Total head and river", series, height: 230 }, ...watched, ...rain];
}
