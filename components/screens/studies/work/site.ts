import type { LevelReading, StudySite } from "@/lib/analysis/studies/site";
import { buildModel } from "@/lib/monitoring/site/model";
import { waterOf } from "@/lib/monitoring/site/water";
import { meanHeadOf, modelWith, piezometersOf, type Subject } from "./subject";

/** The record is thinned, so the reading that the assessment used is put back at its end. */
function recordOf({ assessment, series }: Subject, id: string | undefined): LevelReading[] {
  const last = assessment.inputs.find(({ instrument }) => instrument === id);
  if (!last) return [];
  const points = series.find(({ label }) => label === id)?.points ?? [];
  const earlier = points.flatMap(({ time, value, mark }) =>
    value === null || mark || time >= last.time ? [] : { time, value },
  );
  return [...earlier, { time: last.time, value: last.level }];
}

/** The page's subject in the terms of the studies, which know nothing of sections or instruments. */
export function studySiteOf(subject: Subject): StudySite {
  const { section, mechanism, assessment, model, history, thresholds } = subject;
  const water = waterOf(section, assessment.inputs);
  return {
    time: assessment.time,
    model,
    modelWith: (riverLevel, headOf) => modelWith(subject, riverLevel, headOf),
    river: recordOf(subject, section.riverGauge),
    piezometers: piezometersOf(subject).map(({ instrument }) => ({
      instrument,
      readings: recordOf(subject, instrument),
    })),
    meanHead: meanHeadOf(section, assessment.inputs) ?? 0,
    history,
    thresholds: thresholds.map(({ value }) => value),
    isOldSlide: mechanism.strength === "residual",
    otherMechanisms: section.mechanisms
      .filter(({ id }) => id !== mechanism.id)
      .map((one) => ({ name: one.name ?? one.id, model: buildModel(model, section, one, water) })),
  };
}
