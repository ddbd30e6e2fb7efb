/** Reads sites without asking who wants them. Services that have a caller use `openSite`. */
import { idSchema } from "@/lib/common/schemas";
import type { UnitSystem } from "@/lib/common/units";
import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import { type Revision, revisionTimeline } from "@/lib/monitoring/site/revisions";
import type { Rule } from "@/lib/monitoring/site/rule";
import type { RulesOff } from "@/lib/monitoring/site/rules-off";
import type { Section } from "@/lib/monitoring/site/section";
import { db, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { epochOf, sql } from "@/lib/platform/db/sql";
import type { Site, SiteSection, Stored } from "./site";

interface Parts {
  instruments: Stored<Instrument>[];
  sections: (Omit<SiteSection, "timeline"> & { revisions: Revision[] })[];
  rules: Stored<Rule>[];
}

const NO_PARTS: Parts = { instruments: [], sections: [], rules: [] };

export async function loadSites(where: Prisma.SiteWhereInput, tx: Tx = db()): Promise<Site[]> {
  const rows = await tx.site.findMany({ where });
  const parts = await partsOf(
    tx,
    rows.map(({ id }) => id),
  );
  return rows.map((row) => siteOf(row, parts.get(row.id) ?? NO_PARTS));
}

export async function loadSite(id: string, tx: Tx = db()): Promise<Site | undefined> {
  return idSchema.safeParse(id).success ? (await loadSites({ id }, tx)).at(0) : undefined;
}

/** One statement sees the parts as they were at one moment, and as text they parse only once. */
async function partsOf(tx: Tx, siteIds: string[]): Promise<Map<string, Parts>> {
  const stored = sql`coalesce(json_agg(definition || jsonb_build_object('rowId', id) ORDER BY position), '[]')`;
  const revisions = sql`
    SELECT json_agg(json_build_object('number', number, 'section', definition,
      'effectiveFrom', ${epochOf(sql`"effectiveFrom"`)}) ORDER BY number)
    FROM "SectionRevision" WHERE "sectionId" = "Section".id`;
  const late = sql`CASE WHEN "lateFrom" IS NOT NULL THEN
    json_build_object('from', ${epochOf(sql`"lateFrom"`)}, 'to', ${epochOf(sql`"lateTo"`)}) END`;
  const rows = await tx.$queryRaw<{ site: string; parts: string }[]>`
    SELECT site, json_build_object(
      'instruments', (SELECT ${stored} FROM "Instrument" WHERE "siteId" = site),
      'rules', (SELECT ${stored} FROM "Rule" WHERE "siteId" = site AND NOT retired AND NOT "builtIn"),
      'sections', (
        SELECT coalesce(json_agg(json_build_object('id', key, 'rowId', id, 'revisions', (${revisions}),
          'recentFactors', coalesce("recentFactors", '{}'), 'live', live, 'late', ${late}) ORDER BY position), '[]')
        FROM "Section" WHERE "siteId" = site AND NOT retired))::text AS parts
    FROM unnest(${siteIds}::text[]) site`;
  return new Map(rows.map(({ site, parts }) => [site, JSON.parse(parts) as Parts]));
}

function siteOf(row: Prisma.SiteModel, { instruments, sections, rules }: Parts): Site {
  return {
    ...row,
    units: row.units as UnitSystem,
    instruments: new Map(instruments.map((instrument) => [instrument.id, instrument])),
    sections: sections.map(({ revisions, ...section }) => ({
      ...section,
      timeline: revisionTimeline(revisions),
    })),
    rules,
    rulesOff: row.rulesOff as RulesOff,
  };
}

export function revisionOf(row: Prisma.SectionRevisionModel): Revision {
  return {
    number: row.number,
    effectiveFrom: row.effectiveFrom?.getTime() ?? null,
    section: row.definition as Section,
  };
}
