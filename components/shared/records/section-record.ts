/** Gathers what the dashboard and the report show of a site over a period. */
import { pointAt, type TimeChartSpec, within } from "@/components/shared/charts/time-series";
import type { SiteView } from "@/components/shared/frame/visit";
import { spanQuery } from "@/components/shared/period/period";
import type { Point } from "@/lib/analysis/stability";
import type { Span } from "@/lib/common/time";
import {
  type Instrument,
  isCasing,
  isGauge,
  isPiezometer,
} from "@/lib/monitoring/instruments/instrument";
import { sectionOf } from "@/lib/monitoring/site/placement";
import { instrumentsOf, type Section } from "@/lib/monitoring/site/section";
import type { SectionStatus } from "@/lib/monitoring/status/section";
import type { Actor } from "@/lib/services/accounts/actor";
import { listAlerts, type ListedAlert } from "@/lib/services/alerts/list";
import { type HistoryFrame, frameOf, getHistory } from "@/lib/services/assessments/history";
import { getSeries, type ReadingSeries } from "@/lib/services/readings/series";
import { listNotes, type Note } from "@/lib/services/sites/notes";
import type { SiteStatus } from "@/lib/services/status/status";
import { getCasing } from "@/lib/services/surveys/casing";
import { movementCharts, profilePoints, spread, type SurveyedCasing, topOf } from "./casing-charts";
import { factorChart, markersOf } from "./factor-chart";
import type { MovingCasing, SceneSetting } from "./scene";
import { type Measure, waterCharts } from "./water-charts";

/** The most alerts, and notes, that a page marks. They are the newest. */
export const MOST_EVENTS = 500;
const PROFILES_UNDER_CURSOR = 60;

export interface Events {
  /** Those that were open at some time in the period, newest first. */
  alerts: ListedAlert[];
  notes: Note[];
}

export async function loadEvents(actor: Actor, site: SiteView, span: Span): Promise<Events> {
  const { from, to } = spanQuery(span);
  const newest = { order: "newest", limit: MOST_EVENTS } as const;
  const [alerts, notes] = await Promise.all([
    listAlerts(actor, site.id, { to, ...newest }),
    listNotes(actor, site.id, { from, to, ...newest }),
  ]);
  const isInSpan = ({ clearedAt }: ListedAlert): boolean =>
    !clearedAt || clearedAt.getTime() >= span.from;
  return { alerts: alerts.items.filter(isInSpan), notes: notes.items };
}

/** A period that runs to the present has them all already, which saves asking again. */
export async function loadActiveAlerts(
  actor: Actor,
  status: SiteStatus,
  events: Events,
): Promise<ListedAlert[]> {
  const known = events.alerts.filter(({ active }) => active);
  if (known.length >= status.alerts.length) return known;
  return (await listAlerts(actor, status.id, { active: "true" })).items;
}

export function loadCasings(
  actor: Actor,
  site: SiteView,
  instruments: Instrument[],
): Promise<SurveyedCasing[]> {
  return Promise.all(
    instruments.filter(isCasing).map(async (instrument) => ({
      instrument,
      ...(await getCasing(actor, site.id, instrument.id)),
    })),
  );
}

export async function loadSeries(
  actor: Actor,
  site: SiteView,
  instruments: Instrument[],
  span: Span,
): Promise<ReadingSeries[]> {
  const ids = instruments.filter(isGauge).map(({ id }) => id);
  if (ids.length === 0) return [];
  return getSeries(actor, site.id, { instruments: ids.join(), ...spanQuery(span) });
}

/** A section's own instruments, and those that belong to no section, such as a rain gauge. */
export function instrumentsOn(site: SiteView, section: Section | undefined): Instrument[] {
  if (!section) return site.instruments;
  const used = instrumentsOf(section);
  return site.instruments.filter(
    (one) => used.includes(one.id) || (sectionOf(site, one) ?? section).id === section.id,
  );
}

function movingCasing(
  site: SiteView,
  section: Section,
  casing: SurveyedCasing,
  span: Span,
): MovingCasing[] {
  const { id, station } = casing.instrument;
  const top = topOf(casing.instrument, section);
  if (station === undefined || top === undefined) return [];
  // A survey that stopped above the shear zone would draw the casing as straight again.
  const whole = casing.profiles.filter(({ time }) => casing.readTimes.includes(time));
  const chosen = new Set([
    pointAt(whole, span.from),
    ...spread(within(whole, span), PROFILES_UNDER_CURSOR),
    whole.at(-1),
  ]);
  const profiles = whole
    .filter((one) => chosen.has(one))
    .map((one) => ({
      time: one.time,
      profile: profilePoints(one, "cumulative", "downslope", site.units).flatMap(
        ([moved, depth]): Point[] => (depth === null ? [] : [[moved, top - depth]]),
      ),
    }));
  const bottom = Math.min(top, ...profiles.flatMap(({ profile }) => profile.at(-1)?.[1] ?? []));
  return [{ id, station, top, bottom, profiles }];
}

export function settingOf(
  site: SiteView,
  section: Section,
  revisions: SceneSetting["revisions"],
  casings: SurveyedCasing[],
  span: Span,
  standing: SectionStatus | undefined,
): SceneSetting {
  const used = instrumentsOf(section);
  const isPlaced = (one: Instrument): boolean =>
    used.includes(one.id) || sectionOf(site, one)?.id === section.id;
  return {
    units: site.units,
    rules: site.rules,
    revisions,
    present: standing && {
      inSetUp: standing.inSetUp,
      mechanisms: standing.mechanisms.map(({ mechanism, time, status }) => ({
        mechanism,
        time,
        status,
      })),
    },
    piezometers: site.instruments.filter(isPiezometer).filter(isPlaced),
    casings: casings
      .filter(({ instrument }) => isPlaced(instrument))
      .flatMap((casing) => movingCasing(site, section, casing, span)),
  };
}

export function presentFrame(standing: SectionStatus | undefined): HistoryFrame | undefined {
  return standing?.lowest ? frameOf(standing.mechanisms) : undefined;
}

export interface SectionRecord {
  instruments: Instrument[];
  series: ReadingSeries[];
  casings: SurveyedCasing[];
  charts: TimeChartSpec[];
  /** Oldest first. */
  frames: HistoryFrame[];
  /** Null for a site that has no section yet. */
  stage: SceneSetting | null;
}

/** Marks what was read while an instrument was doubtful, as a suspect reading is marked. */
function withDoubts(series: ReadingSeries[], frames: HistoryFrame[]): ReadingSeries[] {
  return series.map((one) => {
    const isDoubtful = (frame?: HistoryFrame): boolean =>
      frame?.doubts.some(
        ({ instrument, standing }) => instrument === one.instrument && standing === "doubtful",
      ) ?? false;
    if (!frames.some(isDoubtful)) return one;
    const points = one.points.map((point) =>
      isDoubtful(pointAt(frames, point.time)) ? { ...point, suspect: true } : point,
    );
    return { ...one, points };
  });
}

export async function loadSection(
  actor: Actor,
  site: SiteView,
  section: Section | undefined,
  span: Span,
  { alerts, notes }: Events,
  status: SiteStatus,
  measure: Measure = "head",
): Promise<SectionRecord> {
  const instruments = instrumentsOn(site, section);
  const [history, series, casings] = await Promise.all([
    section && getHistory(actor, site.id, section.id, spanQuery(span)),
    loadSeries(actor, site, instruments, span),
    loadCasings(actor, site, instruments),
  ]);
  const own = alerts.filter(({ watch }) =>
    watch.section
      ? watch.section === section?.id
      : instruments.some(({ id }) => id === watch.instrument),
  );
  const standing = status.sections.find(({ id }) => id === section?.id);
  const present = span.to >= site.now ? presentFrame(standing) : undefined;
  const statuses = status.instruments;
  const charts = [
    ...(section && history ? [factorChart(site, section, { ...history, present, statuses })] : []),
    ...waterCharts(site, instruments, withDoubts(series, history?.frames ?? []), measure),
    ...movementCharts(site, casings),
  ].map((chart, index) => (index === 0 ? { ...chart, markers: markersOf(own, notes) } : chart));
  const stage =
    section && history
      ? settingOf(site, section, history.revisions, casings, span, standing)
      : null;
  return { instruments, series, casings, charts, frames: history?.frames ?? [], stage };
}
