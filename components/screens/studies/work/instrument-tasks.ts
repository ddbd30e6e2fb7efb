/** The tasks that move the water through the section's instruments, and not through its model alone. */
import { extent } from "d3-array";
import type { Line, Model } from "@/lib/analysis/stability";
import { factorOf } from "@/lib/analysis/studies/evaluate";
import { type Forecast, forecast } from "@/lib/analysis/studies/forecast/forecast";
import type { LevelReading } from "@/lib/analysis/studies/forecast/heads";
import {
  type FactorContour,
  factorContours,
  type Trigger,
  triggerRises,
} from "@/lib/analysis/studies/kinds/trigger";
import type { Progress } from "@/lib/analysis/studies/progress";
import { evenly } from "@/lib/analysis/studies/root";
import { depthOf } from "@/lib/analysis/studies/water";
import { Refusal } from "@/lib/common/errors";
import { meanHeadOf, modelWith, piezometersOf, type Subject } from "./subject";

interface TriggerSettings {
  riverLevel?: number;
  /** The piezometers that rise together. */
  piezometers: string[];
  targets: number[];
}

export function triggers(
  subject: Subject,
  settings: TriggerSettings,
  progress: Progress,
): { start: number | null; levels: Trigger[] } {
  const { riverLevel, piezometers, targets } = settings;
  const modelAt = (rise: number): Model =>
    modelWith(subject, riverLevel, ({ instrument, level }) =>
      piezometers.includes(instrument) ? level + rise : level,
    );
  return { start: factorOf(modelAt(0)), levels: triggerRises(modelAt, targets, progress) };
}

/** The range that the site has seen, with a margin, or else a share of the bank's depth. */
function rangeOf(values: (number | undefined)[], least: number): [number, number] {
  const [low = 0, high = 0] = extent(values, (value) => value);
  const margin = Math.max(least, high - low) / 4;
  return [low - margin, high + margin];
}

interface FactorMap {
  contours: FactorContour[];
  /** The mean head that the contours' rises count from. */
  head: number;
  rivers: [number, number];
  heads: [number, number];
}

export function factorMap(
  subject: Subject,
  { factors }: { factors: number[] },
  progress: Progress,
): FactorMap {
  const { section, assessment, history, model } = subject;
  const head = meanHeadOf(section, assessment.inputs) ?? 0;
  const depth = depthOf(model);
  const rivers = rangeOf([model.riverLevel, ...history.map((one) => one.riverLevel)], depth / 2);
  const heads = rangeOf([head, ...history.map((one) => one.meanHead)], depth);
  const contours = factorContours(
    (river, rise) => modelWith(subject, river, ({ level }) => level + rise),
    {
      riverLevels: evenly(...rivers, 12),
      // The lines run on past what is shown, so that they reach its edges.
      rises: evenly(heads[0] - head - depth / 5, heads[1] - head + depth / 5, 11),
      factors,
    },
    progress,
  );
  return { contours, head, rivers, heads };
}

export function riverForecast(
  subject: Subject,
  settings: { days: number; plan: Line },
  progress: Progress,
): Forecast {
  const { site, section, assessment, series, thresholds } = subject;
  // The record is thinned, so the reading that the assessment used is put back at its end.
  const recordOf = (id: string | undefined): LevelReading[] => {
    const last = assessment.inputs.find(({ instrument }) => instrument === id);
    if (!last) throw new Refusal("invalid", "A forecast needs a river gauge on the section.");
    const points = series.find(({ label }) => label === id)?.points ?? [];
    const earlier = points.flatMap(({ time, value, mark }) =>
      value === null || mark || time >= last.time ? [] : { time, value },
    );
    return [...earlier, { time: last.time, value: last.level }];
  };
  return forecast(
    (river, heads) => modelWith(subject, river, (one) => heads.get(one.instrument) ?? one.level),
    {
      ...settings,
      units: site.units,
      start: assessment.time,
      river: recordOf(section.riverGauge),
      piezometers: piezometersOf(subject).map(({ instrument }) => ({
        instrument,
        readings: recordOf(instrument),
      })),
      thresholds: thresholds.map(({ value }) => value),
    },
    progress,
  );
}
