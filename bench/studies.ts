/** Each study of the Studies page, for both of St. Vital's mechanisms, on two simulated years. */
import type { Subject } from "@/components/screens/studies/work/subject";
import { TASKS } from "@/components/screens/studies/work/tasks";
import { ENGINE_VERSION, WATER_UNIT_WEIGHT } from "@/lib/analysis/stability";
import { CHART_NAMES } from "@/lib/analysis/studies/kinds/chart";
import { usualSpreads } from "@/lib/analysis/studies/parameters";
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
  const quiet = (): void => {};
  const piezometers = PIEZOMETERS.map(({ id }) => id);
  const spreads = usualSpreads(subject.model);
  // High enough that each remedy has work to do.
  const target = subject.mechanism.strength === "residual" ? 1.6 : 3.2;
  const charts = CHART_NAMES.map((name) => [
    `chart, ${name}`,
    () => TASKS.chart(subject, { name }, quiet),
  ]);
  return {
    "fitted surface": () =>
      TASKS.fitSlide(subject, {
        shearZones: [
          [84, 711],
          [134, 710],
        ],
      }),
    "back-analysis and c-φ line": () =>
      TASKS.backAnalysis(subject, { target: 1, layers: [0, 1] }, quiet),
    "trigger levels": () =>
      TASKS.triggers(subject, { riverLevel: 726.5, piezometers, targets: [1.3, 1.2, 1.1] }, quiet),
    "F against river and head": () => TASKS.factorMap(subject, { factors: [1.1, 1.5, 2] }, quiet),
    drawdown: () => TASKS.drawdown(subject, { target: 1.1, from: 746 }, quiet),
    "forecast, 60 days": () => TASKS.riverForecast(subject, { days: 60, plan: [[9, 727]] }, quiet),
    "tornado and 2,000 samples": () => TASKS.uncertainty(subject, { target: 1, spreads }, quiet),
    "F against one input": () => TASKS.sensitivity(subject, { name: "cohesion", target: 1 }, quiet),
    "yield coefficient": () => TASKS.earthquake(subject, { target: 1 }, quiet),
    "four remedies": () => TASKS.remedies(subject, { target }, quiet),
    spreading: () => TASKS.spreading(subject, { target: 1 }),
    "hand checks": () => TASKS.handChecks(subject, { target: 1.5 }, quiet),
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
