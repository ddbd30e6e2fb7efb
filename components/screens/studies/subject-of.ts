/** Gathers, on the server, the assessment that a study starts from and the records that it needs. */
import { least } from "d3-array";
import { describeZone, topOf } from "@/components/shared/records/casing-charts";
import { bandsOf, gaugeSeries } from "@/components/shared/records/gauge-charts";
import { instrumentsOn, loadCasings } from "@/components/shared/records/section-record";
import { mechanismName } from "@/components/shared/site/wording";
import { type SiteView, visitStatus } from "@/components/shared/frame/visit";
import { spanQuery } from "@/components/shared/period/period";
import { isoOf } from "@/components/shared/period/query";
import type { Actor } from "@/lib/services/accounts/actor";
import { getHistory } from "@/lib/services/assessments/history";
import { getTrace, type Trace } from "@/lib/services/assessments/trace";
import { isRefusal } from "@/lib/common/errors";
import { ALL_TIME, DAY, type Span } from "@/lib/common/time";
import { fromSi } from "@/lib/common/units";
import { governing } from "@/lib/monitoring/evidence/assessment";
import { instrumentsOf } from "@/lib/monitoring/site/section";
import { mechanismStatus } from "@/lib/monitoring/status/mechanism";
import { factorRules } from "@/lib/monitoring/status/status";
import { successiveRates } from "@/lib/monitoring/instruments/survey";
import { getSeries } from "@/lib/services/readings/series";
import { LONGEST_FORECAST_DAYS } from "@/lib/analysis/studies/forecast/forecast";
import { meanHeadOf, type Moment, type ShearZone, type StudyTab, type Subject } from "./work/subject";

/** How far back the studies look. Two years hold two floods. */
const RECORD_DAYS = 730;

export interface Choice {
  section: string;
  mechanism?: string;
  at?: number;
  study: StudyTab;
}

async function loadShearZones(actor: Actor, site: SiteView, trace: Trace): Promise<ShearZone[]> {
  const length = (metres: number): number => fromSi(site.units)(metres, "length");
  const casings = await loadCasings(actor, site, instrumentsOn(site, trace.section));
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

async function loadSeries(
  actor: Actor,
  site: SiteView,
  { section }: Trace,
  span: Span,
): Promise<Subject["series"]> {
  const gauges = site.instruments.filter(({ id }) => instrumentsOf(section).includes(id));
  if (gauges.length === 0) return [];
  const all = await getSeries(actor, site.id, {
    instruments: gauges.map(({ id }) => id).join(),
    buckets: RECORD_DAYS + LONGEST_FORECAST_DAYS,
    ...spanQuery(span),
  });
  return gauges.map((gauge) => gaugeSeries(gauge, all));
}

async function loadHistory(
  actor: Actor,
  site: SiteView,
  { section, assessment }: Trace,
  span: Span,
): Promise<Moment[]> {
  const { frames } = await getHistory(actor, site.id, section.id, spanQuery(span));
  return frames.map(({ time, inputs, mechanisms }) => ({
    time,
    value: mechanisms.find((one) => one.mechanism === assessment.mechanism)?.factorOfSafety ?? null,
    riverLevel: inputs.find(({ instrument }) => instrument === section.riverGauge)?.level,
    meanHead: meanHeadOf(section, inputs),
  }));
}

async function findTrace(actor: Actor, site: SiteView, choice: Choice): Promise<Trace | string> {
  const at = choice.at === undefined ? undefined : isoOf(choice.at);
  try {
    return await getTrace(actor, site.id, choice.section, { at, mechanism: choice.mechanism });
  } catch (error) {
    if (isRefusal(error) && ["not-found", "invalid"].includes(error.kind)) return error.message;
    throw error;
  }
}

function lowerThan({ assessment, mechanisms, section }: Trace): Subject["lower"] {
  const lowest = governing(mechanisms);
  if (!lowest || lowest.factorOfSafety === assessment.factorOfSafety) return undefined;
  return { name: mechanismName(section, lowest.mechanism), factorOfSafety: lowest.factorOfSafety };
}

/** The subject, or why there is none. */
export async function loadSubject(
  actor: Actor,
  site: SiteView,
  choice: Choice,
): Promise<Subject | string> {
  const trace = await findTrace(actor, site, choice);
  if (typeof trace === "string") return trace;
  const { section, assessment, model } = trace;
  const mechanism = section.mechanisms.find(({ id }) => id === assessment.mechanism);
  if (!model || !mechanism) return assessment.remarks[0] ?? "That assessment has no model.";

  const usesRecord = choice.study === "triggers" || choice.study === "forecast";
  const span = {
    from: Math.max(ALL_TIME.from, assessment.time - RECORD_DAYS * DAY),
    to: Math.min(ALL_TIME.to, assessment.time + LONGEST_FORECAST_DAYS * DAY),
  };
  const [shearZones, series, history] = await Promise.all([
    choice.study === "fit" ? loadShearZones(actor, site, trace) : [],
    usesRecord ? loadSeries(actor, site, trace, span) : [],
    usesRecord || choice.study === "drawdown" ? loadHistory(actor, site, trace, span) : [],
  ]);
  const thresholds = bandsOf(factorRules(site.rules, section.id, mechanism.id).slice(0, 1));
  const lower = lowerThan(trace);
  const present = (await visitStatus(site.id)).sections.find(({ id }) => id === section.id);
  return {
    site,
    section,
    mechanism,
    assessment,
    status: mechanismStatus(section, site.rules, assessment, present),
    lower,
    model,
    thresholds,
    shearZones,
    series,
    history,
  };
}

/** When a mechanism was at its lowest in the last two years: where a back-analysis should start. */
export async function lowestMoment(
  actor: Actor,
  { site, section, mechanism }: Subject,
): Promise<number | undefined> {
  const span = spanQuery({ from: site.now - RECORD_DAYS * DAY, to: site.now });
  const { frames } = await getHistory(actor, site.id, section.id, { ...span, buckets: 1 });
  const factorOf = ({ mechanisms }: (typeof frames)[number]): number =>
    mechanisms.find((one) => one.mechanism === mechanism.id)?.factorOfSafety ?? Infinity;
  return least(frames, factorOf)?.time;
}
