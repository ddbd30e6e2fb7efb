/** The live loop for one site: assess the present, then check the rules. */
import { evaluateRules } from "@/lib/alerts/evaluate";
import { type Check, type Observation, observe } from "@/lib/alerts/observe";
import { assess, momentsDuring } from "@/lib/assessments/assess";
import { batchSizeOf, type Engine } from "@/lib/assessments/engine";
import { assessPresent } from "@/lib/assessments/present";
import { isSame } from "@/lib/common/same";
import { ALL_TIME, HOUR, intervalStart } from "@/lib/common/time";
import { db, transaction } from "@/lib/db/client";
import type { Assessment } from "@/lib/monitoring/evidence/assessment";
import type { Moment } from "@/lib/monitoring/evidence/moments";
import { type Rule, watchedBy } from "@/lib/domain/site/rule";
import { intervalOf } from "@/lib/domain/site/section";
import { NO_FAILURES, noteFailedCheck } from "@/lib/health/checks";
import { announce } from "@/lib/notifications/announce";
import { log } from "@/lib/runtime/log";
import { loadSite } from "@/lib/sites/load";
import { presentRevision, type Site, type SiteSection, type Stored } from "@/lib/sites/site";

/** Enough for a day of 15-minute readings with a circle search. */
const FRESH_BATCHES = 3;

/** Only one caller at a time may check a site. */
export async function checkSite(siteId: string, engine: Engine, now: number): Promise<void> {
  try {
    await assessAndAlert(siteId, engine, now);
  } catch (error) {
    // With the database away this fails too, and it is the first error that says why.
    await noteFailedCheck(siteId, error).catch(() => {});
    throw error;
  }
}

async function assessAndAlert(siteId: string, engine: Engine, now: number): Promise<void> {
  // These are read before what they announce, so that a later change leaves a request of its own.
  const requests = await db().checkRequest.findMany({ where: { siteId } });
  const site = await loadSite(siteId);
  if (!site) return;
  const freshTimes = requests.flatMap(({ freshFrom }) => freshFrom?.getTime() ?? []);
  const freshFrom = freshTimes.length > 0 ? freshTimes.reduce((a, b) => Math.min(a, b)) : undefined;

  const check: Check = { site, now, freshFrom, sections: new Map() };
  for (const section of site.sections) {
    // The present is read last. Were it older than these, a new breach would look as if it had ended.
    const moments = await freshMoments(check, section);
    const present = await assessPresent(site, section, engine, now);
    const fresh = await assessFresh(site, moments, present.assessments, engine);
    check.sections.set(section.id, { ...present, fresh });
  }
  const observations = new Map<Stored<Rule>, Observation>();
  for (const rule of site.rules) observations.set(rule, await observe(check, rule.watch));

  const news = await transaction(async (tx) => {
    const { news, dueAt } = await evaluateRules(tx, site, observations);
    await tx.checkRequest.deleteMany({ where: { id: { in: requests.map(({ id }) => id) } } });
    // A delay that ran out while there was no data is still "due", and waits for the schedule.
    const nextDueAt = new Date(Math.min(nextScheduled(site, now), dueAt > now ? dueAt : Infinity));
    await tx.lastCheck.updateMany({
      where: { siteId },
      data: { changedAt: new Date(), nextDueAt, ...NO_FAILURES },
    });
    await announce(tx, site, news, now);
    return news;
  });
  for (const { alertId, kind, level, text } of news) {
    log.info({ site: siteId, alert: alertId, event: kind, alertLevel: level }, text);
  }
}

/** The moments for the rules to go through, in case a breach came and went among new readings. */
async function freshMoments({ site, freshFrom }: Check, section: SiteSection): Promise<Moment[]> {
  const isWatched = site.rules.some(
    ({ watch }) => watch.section === section.id && watchedBy(watch) === "factor-of-safety",
  );
  if (freshFrom === undefined || !isWatched) return [];
  // A breach may be shorter than an interval, so each round is assessed where that is quick.
  const span = { from: freshFrom, to: ALL_TIME.to };
  return momentsDuring(site, section, span, FRESH_BATCHES * batchSizeOf(section));
}

/** The last of them is usually the present, which need not be analysed twice. */
async function assessFresh(
  site: Site,
  moments: Moment[],
  present: Assessment[],
  engine: Engine,
): Promise<Assessment[]> {
  const last = moments.at(-1);
  const isPresent = ({ revision, inputs }: Assessment): boolean =>
    revision === last?.revision.number && isSame(inputs, last.evidence.inputs);
  if (!last || !present.some(isPresent)) return assess(site, moments, engine);
  const earlier = await assess(site, moments.slice(0, -1), engine);
  return [...earlier, ...present.map((assessment) => ({ ...assessment, time: last.time }))];
}

/** A site with no section is still checked hourly, for the sake of its instruments' rules. */
function nextScheduled({ sections }: Site, now: number): number {
  const intervals = sections.map((stored) => intervalOf(presentRevision(stored).section));
  const lengths = intervals.length > 0 ? intervals : [HOUR];
  return Math.min(...lengths.map((length) => intervalStart(now, length) + length));
}
