/** From what is loaded for a study to what the page hands to the browser. */
import { describeZone, topOf } from "@/components/shared/records/casing-charts";
import { bandsOf, gaugeSeries } from "@/components/shared/records/gauge-charts";
import { mechanismName } from "@/components/shared/site/wording";
import { fromSi } from "@/lib/common/units";
import { governing } from "@/lib/monitoring/evidence/assessment";
import { successiveRates } from "@/lib/monitoring/instruments/survey";
import { mechanismStatus } from "@/lib/monitoring/status/mechanism";
import { factorRules } from "@/lib/monitoring/status/status";
import type { Trace } from "@/lib/services/assessments/trace";
import type { StudyData } from "@/lib/services/reports/study";
import type { SiteView } from "@/lib/services/sites/document";
import type { SiteStatus } from "@/lib/services/status/status";
import { meanHeadOf, type ShearZone, type Subject } from "./work/subject";

function shearZonesOf(site: SiteView, { trace, casings }: StudyData): ShearZone[] {
  const length = (metres: number): number => fromSi(site.units)(metres, "length");
  return casings.flatMap(({ instrument, zones, profiles }) => {
    const { id, station } = instrument;
    const top = topOf(instrument, trace.section);
    if (station === undefined || top === undefined) return [];
    const bottom = top - length(profiles.at(0)?.intervals.at(-1)?.bottom ?? 0);
    return zones.map(({ zone, points, accuracy }): ShearZone => {
      const known = points.filter(({ time }) => time <= trace.assessment.time);
      const rate = successiveRates(known, accuracy).at(-1);
      return {
        label: `${id}, ${describeZone(zone, site.units)} deep`,
        casing: { id, station, top, bottom },
        point: [station, top - length((zone.top + zone.bottom) / 2)],
        rate: rate && rate.metresPerDay > rate.uncertainty ? rate : null,
      };
    });
  });
}

function historyOf({ trace: { section, assessment }, frames }: StudyData): Subject["history"] {
  return frames.map(({ time, inputs, mechanisms }) => ({
    time,
    value: mechanisms.find((one) => one.mechanism === assessment.mechanism)?.factorOfSafety ?? null,
    riverLevel: inputs.find(({ instrument }) => instrument === section.riverGauge)?.level,
    meanHead: meanHeadOf(section, inputs),
  }));
}

function lowerThan({ assessment, mechanisms, section }: Trace): Subject["lower"] {
  const lowest = governing(mechanisms);
  if (!lowest || lowest.factorOfSafety === assessment.factorOfSafety) return undefined;
  return { name: mechanismName(section, lowest.mechanism), factorOfSafety: lowest.factorOfSafety };
}

export function subjectOf(site: SiteView, status: SiteStatus, data: StudyData): Subject {
  const { trace, mechanism, model } = data;
  const { section, assessment } = trace;
  const present = status.sections.find(({ id }) => id === section.id);
  return {
    site,
    section,
    mechanism,
    assessment,
    status: mechanismStatus(section, site.rules, assessment, present),
    lower: lowerThan(trace),
    model,
    thresholds: bandsOf(factorRules(site.rules, section.id, mechanism.id).slice(0, 1)),
    shearZones: shearZonesOf(site, data),
    series: data.gauges.map((gauge) => gaugeSeries(gauge, data.series)),
    history: historyOf(data),
  };
}
