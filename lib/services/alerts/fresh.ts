/** What is new since a site's last check, in case a breach came and went among it. */
import { isSame } from "@/lib/common/same";
import { ALL_TIME, DAY, HOUR, overlap, type Span, widen } from "@/lib/common/time";
import { type Moment, worthAssessing } from "@/lib/monitoring/evidence/moments";
import type { SiteSurroundings } from "@/lib/monitoring/evidence/surroundings";
import type { Rated } from "@/lib/monitoring/rules/samples";
import { watchesFactor } from "@/lib/monitoring/site/rule";
import { db } from "@/lib/platform/db/client";
import { assess, gaugesBearingOn, momentsDuring } from "@/lib/services/assessments/assess";
import { batchSizeOf, type Engine } from "@/lib/services/assessments/engine";
import type { PresentAssessment, SiteNow } from "@/lib/services/assessments/present";
import { levelsAfter } from "@/lib/services/readings/levels";
import type { Site, SiteSection } from "@/lib/services/sites/site";
import { historyAfter } from "./record";

/** Readings this recent are assessed by the check itself. Older ones wait for history's repair. */
const RECENT = 48 * HOUR;
/** A breach in a download is reported for this long, which is as long as a logger is left. */
const LONGEST_DOWNLOAD = 183 * DAY;
/** Enough for a day of 15-minute readings with a circle search. */
const FRESH_BATCHES = 3;

/**
 * By gauge, the span on which its new readings bear: until its next. What a site loads before it is
 * in use is its archive, of which only the last two days are reported.
 */
export async function freshSpans(
  site: Site,
  changes: readonly (Span & { instrumentId: number; freshFrom: Date | null })[],
  isInUse: boolean,
  now: number,
): Promise<Map<string, Span>> {
  const oldest = now - (isInUse ? LONGEST_DOWNLOAD : RECENT);
  const spans = new Map<string, Span>();
  for (const gauge of site.instruments.values()) {
    const own = changes.flatMap(({ instrumentId, freshFrom, to }) =>
      instrumentId === gauge.rowId && freshFrom && to >= oldest
        ? { from: freshFrom.getTime(), to }
        : [],
    );
    if (own.length === 0) continue;
    const { from, to } = own.reduce<Span>(widen, own[0]);
    const next = now - to > HOUR ? (await levelsAfter(db(), gauge, to, 1)).at(0) : undefined;
    spans.set(gauge.id, { from: Math.max(from, oldest), to: next?.time ?? ALL_TIME.to });
  }
  return spans;
}

export interface Unchecked {
  /** Stored history that the rules have yet to go through, and then new moments to assess. */
  history: Rated[];
  moments: Moment[];
  until: number | undefined;
  /** What is left until history has been repaired. */
  late: Span | null;
}

/** `stale` is the history that this check has found to be out of date. */
export async function uncheckedOf(
  { site, all, now }: { site: Site; all: SiteSurroundings; now: number },
  section: SiteSection,
  fresh: ReadonlyMap<string, Span>,
  stale: readonly Span[],
): Promise<Unchecked> {
  const isWatched = site.rules.some((rule) => watchesFactor(rule, section.id));
  const unchecked: Unchecked = {
    history: [],
    moments: [],
    until: undefined,
    late: isWatched ? section.late : null,
  };
  if (!isWatched) return unchecked;
  const spans =
    fresh.size > 0 ? [...gaugesBearingOn(section, all)].flatMap((id) => fresh.get(id) ?? []) : [];
  if (spans.length > 0) {
    const span = spans.reduce<Span>(widen, spans[0]);
    const from = Math.max(span.from, now - RECENT);
    const moments = await recentMoments(site, all, section, from);
    if (!moments || (span.from < from && section.live)) {
      unchecked.late = widen(unchecked.late, section.live ? span : { ...span, from });
    }
    Object.assign(unchecked, { moments: moments ?? [], until: span.to });
  }
  const { late } = unchecked;
  if (!late || (await isAwaitingRepair(section, late, stale))) return unchecked;
  const end = unchecked.moments.at(0)?.time ?? Infinity;
  for await (const page of historyAfter(section.rowId, late.from - 1)) {
    unchecked.history.push(...page.filter(({ time }) => time < end));
  }
  return { ...unchecked, until: Math.max(late.to, unchecked.until ?? late.to), late: null };
}

/** A breach may be shorter than an interval, so each round is assessed. Null if that is not quick. */
async function recentMoments(
  site: Site,
  all: SiteSurroundings,
  section: SiteSection,
  from: number,
): Promise<Moment[] | null> {
  const { before, moments } = await momentsDuring(site, all, section, { from, to: ALL_TIME.to });
  const most = FRESH_BATCHES * batchSizeOf(section);
  return [moments, worthAssessing(before, moments)].find(({ length }) => length <= most) ?? null;
}

async function isAwaitingRepair(
  section: SiteSection,
  { from, to }: Span,
  stale: readonly Span[],
): Promise<boolean> {
  if (stale.some((span) => overlap(span, { from, to }))) return true;
  const where = {
    sectionId: section.rowId,
    from: { lte: new Date(to) },
    to: { gte: new Date(from) },
  };
  return (await db().staleSpan.findFirst({ where })) !== null;
}

/** The last of the moments is usually the present, which need not be analysed twice. */
export async function assessUnchecked(
  check: SiteNow,
  section: SiteSection,
  { history, moments }: Unchecked,
  present: PresentAssessment,
  engine: Engine,
): Promise<Rated[]> {
  const last = moments.at(-1);
  const isPresent =
    last?.revision.number === present.moment.revision.number &&
    isSame(last.evidence, present.moment.evidence);
  const start = present.isLive && !section.live ? await lastTrusted(check, section, present) : [];
  const earlier = start.filter(({ time }) => time < (moments.at(0)?.time ?? Infinity));
  const assessed = await assess(
    check.site,
    [...earlier, ...(isPresent ? moments.slice(0, -1) : moments)],
    engine,
  );
  const again = isPresent ? present.assessments.map((one) => ({ ...one, time: last.time })) : [];
  return [...history, ...assessed, ...again];
}

/** No breach in a new section's archive is reported, but one may still stand behind a doubtful reading. */
async function lastTrusted(
  { site, all, records }: SiteNow,
  section: SiteSection,
  { moment }: PresentAssessment,
): Promise<Moment[]> {
  const times = moment.evidence.doubts.flatMap(({ instrument }) => {
    const { anomaly, trusted } = records[instrument] ?? {};
    return anomaly?.kind === "better" && trusted ? trusted.time : [];
  });
  if (times.length === 0) return [];
  const time = Math.min(...times);
  return (await momentsDuring(site, all, section, { from: time, to: time })).moments;
}
