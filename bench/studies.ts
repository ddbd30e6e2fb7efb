/** Each study of the Studies page, for both of St. Vital's mechanisms, on two simulated years. */
import { studySiteOf } from "@/components/screens/studies/work/site";
import type { Subject } from "@/components/screens/studies/work/subject";
import { ENGINE_VERSION, WATER_UNIT_WEIGHT } from "@/lib/analysis/stability";
import { type Settings, STUDIES, type StudyName } from "@/lib/analysis/studies/kinds";
import { CHART_NAMES } from "@/lib/analysis/studies/kinds/chart";
import { usualSpreads } from "@/lib/analysis/studies/spreads";
import { DAY } from "@/lib/common/time";
import { buildModel } from "@/lib/monitoring/site/model";
import type { Mechanism } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import {
  PNEUMATIC_PIEZOMETERS,
  simulateReadings,
  STANDPIPES,
} from "@/lib/services/example/simulation";
import { ST_VITAL, ST_VITAL_SECTION } from "@/lib/services/example/st-vital";
import { printFigure } from "./support/figure";

/** Just before the river is let down for the winter. */
const NOW = Date.UTC(2026, 10, 1);
const PIEZOMETERS = [...PNEUMATIC_PIEZOMETERS, ...STANDPIPES];
const PSF_PER_PSI = 144;

function levelOf(instrument: string, value: number): number {
  const piezometer = PIEZOMETERS.find(({ id }) => id === instrument);
  if (!piezometer) return value;
  if ("topOfPipe" in piezometer) return piezometer.topOfPipe - value;
  return piezometer.tipElevation + (value * PSF_PER_PSI) / WATER_UNIT_WEIGHT.us;
}

function subjectOf(mechanism: Mechanism): Subject {
  const section = ST_VITAL_SECTION;
  const readings = simulateReadings(NOW - 730 * DAY, NOW);
  const series = [...PIEZOMETERS.map(({ id }) => id), "river"].map((label) => ({
    label,
    points: readings
      .filter(({ instrument }) => instrument === label)
      .map(({ time, value }) => ({ time, value: levelOf(label, value) })),
  }));
  const inputs = series.map(({ label, points }) => {
    const { time, value } = points[points.length - 1];
    const station = PIEZOMETERS.find(({ id }) => id === label)?.station;
    return { instrument: label, time, level: value, station };
  });
  return {
    ...{ section, mechanism, series, history: [], shearZones: [] },
    site: { ...ST_VITAL, id: "st-vital", role: null, now: NOW },
    model: buildModel(ST_VITAL, section, mechanism, waterOf(section, inputs)),
    status: "normal",
    thresholds: [{ level: "warning", side: "below", value: 1.2 }],
    assessment: {
      ...{ time: NOW, mechanism: mechanism.id, inputs, revision: 1, remarks: [] },
      ...{ factorOfSafety: null, quality: "good", surface: null, engineVersion: ENGINE_VERSION },
      ...{ lowestCredible: null, doubts: [], adverse: null },
    },
  };
}

function studiesOf(subject: Subject): Record<string, () => unknown> {
  const site = studySiteOf(subject);
  const study =
    <Name extends StudyName>(name: Name, settings: Settings<Name>) =>
    (): unknown =>
      STUDIES[name].runAtSite(site, settings as never);
  const piezometers = PIEZOMETERS.map(({ id }) => id);
  const spreads = usualSpreads(subject.model);
  // High enough that each remedy has work to do.
  const target = subject.mechanism.strength === "residual" ? 1.6 : 3.2;
  const charts = CHART_NAMES.map((chart) => [`chart, ${chart}`, study("chart", { chart })]);
  return {
    "fitted surface": study("fit-surface", {
      shearZones: [
        [84, 711],
        [134, 710],
      ],
    }),
    "back-analysis and c-φ line": study("back-analysis", { target: 1, layer: [0, 1], line: true }),
    "trigger levels": study("trigger", {
      riverLevel: 726.5,
      piezometers,
      targets: [1.3, 1.2, 1.1],
    }),
    "F against river and head": study("factor-map", { factors: [1.1, 1.5, 2] }),
    drawdown: study("drawdown", { target: 1.1, from: 746 }),
    "forecast, 60 days": study("forecast", { days: 60, plan: [[9, 727]] }),
    "tornado and 2,000 samples": study("probability", { target: 1, spreads }),
    "F against one input": study("sensitivity", { parameter: "cohesion", target: 1 }),
    "yield coefficient": study("seismic", { target: 1 }),
    "four remedies": study("remedies", { target }),
    spreading: study("spreading", { target: 1 }),
    "hand checks": study("hand-checks", { target: 1.5 }),
    ...Object.fromEntries(charts),
  };
}

export function run(): void {
  for (const mechanism of ST_VITAL_SECTION.mechanisms) {
    for (const [name, study] of Object.entries(studiesOf(subjectOf(mechanism)))) {
      const start = performance.now();
      study();
      const seconds = (performance.now() - start) / 1000;
      printFigure(`${mechanism.name}: ${name}`, seconds, "s", { atMost: 10 });
    }
  }
}
