/** How safe each site is now. Figures are in the site's units, and times in epoch milliseconds. */
import { group } from "d3-array";
import { z } from "zod";
import type { Actor } from "@/lib/accounts/actor";
import { assessmentOf, inSiteUnits } from "@/lib/assessments/rows";
import { epochSchema, keySchema } from "@/lib/common/schemas";
import { fromSi, UNIT_SYSTEMS, type UnitSystem } from "@/lib/common/units";
import { db } from "@/lib/db/client";
import { type Level, levelSchema } from "@/lib/domain/site/rule";
import { sectionStanding, sectionStandingSchema } from "@/lib/monitoring/status/section";
import { STATUSES, worstStatus } from "@/lib/monitoring/status/status";
import { sitesFailingChecks } from "@/lib/health/checks";
import { type Instrument, KIND_NAMES, levelQuantity } from "@/lib/instruments/instrument";
import { type Flag, flagSchema } from "@/lib/instruments/reading";
import { inService, staleAfter } from "@/lib/instruments/service";
import { latestLevels, type UsableReading } from "@/lib/readings/levels";
import { loadSites } from "./load";
import { openSite, visibleTo } from "./open";
import { presentRevision, type Site, type Stored } from "./site";

const instrumentStatusSchema = z.object({
  id: z.string(),
  kind: keySchema(KIND_NAMES),
  inService: z.boolean(),
  overdue: z.boolean().describe("It is in service, and has not been read for too long, or ever."),
  last: z
    .object({ time: epochSchema, level: z.number().nullable(), flags: z.array(flagSchema) })
    .nullable()
    .describe("Its last usable reading, or its last survey, which has no level."),
});
export type InstrumentStatus = z.infer<typeof instrumentStatusSchema>;

export const siteStatusSchema = z.object({
  id: z.string(),
  name: z.string(),
  timeZone: z.string(),
  units: z.enum(UNIT_SYSTEMS),
  public: z.boolean(),
  simulated: z.boolean(),
  status: z.enum(STATUSES).describe("The worst of its sections and its active alerts."),
  sections: z.array(
    sectionStandingSchema.extend({ recentFactors: z.array(z.number()), repairing: z.boolean() }),
  ),
  alerts: z.array(z.object({ level: levelSchema, acknowledged: z.boolean() })),
  instruments: z.array(instrumentStatusSchema),
});
export type SiteStatus = z.infer<typeof siteStatusSchema>;

export async function getStatus(actor: Actor, siteId: string): Promise<SiteStatus> {
  return (await statusesOf([await openSite(actor, siteId)]))[0];
}

/** Every site that the caller can see, the worst first. */
export async function listSites(actor: Actor): Promise<SiteStatus[]> {
  const lowest = ({ sections }: SiteStatus): number =>
    Math.min(1e9, ...sections.flatMap(({ lowest }) => lowest?.factorOfSafety ?? []));
  return (await statusesOf(await loadSites(visibleTo(actor)))).sort(
    (a, b) =>
      STATUSES.indexOf(b.status) - STATUSES.indexOf(a.status) ||
      lowest(a) - lowest(b) ||
      a.name.localeCompare(b.name),
  );
}

/** The same few queries serve one site or hundreds. */
async function statusesOf(sites: Site[]): Promise<SiteStatus[]> {
  const siteId = { in: sites.map(({ id }) => id) };
  const [presents, alerts, stale, lastRead, failing] = await Promise.all([
    db().presentAssessment.findMany({ where: { section: { siteId } } }),
    db().alert.findMany({ where: { siteId, active: true } }),
    db().staleSpan.groupBy({ by: "sectionId" }),
    lastReadings(sites.flatMap((site) => [...site.instruments.values()])),
    sitesFailingChecks(),
  ]);
  const presentsOf = group(presents, ({ sectionId }) => sectionId);
  const now = Date.now();
  return sites.map((site) => {
    const { id, name, timeZone, units, simulated } = site;
    const sections = site.sections.map((stored) => {
      const own = presentsOf.get(stored.rowId) ?? [];
      const assessments = own.map((row) => inSiteUnits(assessmentOf(row), units));
      return {
        ...sectionStanding(
          presentRevision(stored).section,
          site.rules,
          assessments,
          now,
          failing.has(id),
        ),
        recentFactors: stored.recentFactors,
        repairing: stale.some(({ sectionId }) => sectionId === stored.rowId),
      };
    });
    const active = alerts
      .filter((alert) => alert.siteId === id)
      .map(({ level, acknowledgedAt }) => ({
        level: level as Level,
        acknowledged: acknowledgedAt !== null,
      }));
    const ofSections = worstStatus(sections.map(({ status }) => status));
    return {
      ...{ id, name, timeZone, units, simulated, public: site.public },
      status: worstStatus([ofSections, ...active.map(({ level }) => level)]),
      sections,
      alerts: active,
      instruments: [...site.instruments.values()].map((one) =>
        instrumentStatus(one, lastRead.get(one.rowId), units, now),
      ),
    };
  });
}

type LastRead = UsableReading | { time: number; level: null; flags: Flag[] };

async function lastReadings(instruments: Stored<Instrument>[]): Promise<Map<number, LastRead>> {
  const casings = instruments.filter(({ kind }) => kind === "slope-indicator");
  const surveys = await db().survey.groupBy({
    by: "instrumentId",
    where: { instrumentId: { in: casings.map(({ rowId }) => rowId) }, exclusionReason: null },
    _max: { time: true },
  });
  const last = new Map<number, LastRead>(await latestLevels(db(), instruments));
  for (const { instrumentId, _max } of surveys) {
    if (_max.time) last.set(instrumentId, { time: _max.time.getTime(), level: null, flags: [] });
  }
  return last;
}

function instrumentStatus(
  instrument: Instrument,
  last: LastRead | undefined,
  units: UnitSystem,
  now: number,
): InstrumentStatus {
  const { id, kind } = instrument;
  const isInService = inService(instrument, now);
  const level = last?.level == null ? null : fromSi(units)(last.level, levelQuantity(instrument));
  return {
    id,
    kind,
    inService: isInService,
    overdue: isInService && (!last || now - last.time > staleAfter(instrument)),
    last: last ? { time: last.time, level, flags: last.flags } : null,
  };
}
