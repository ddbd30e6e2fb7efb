/** Reads sites without asking who wants them. Services that have a caller use `openSite`. */
import { idSchema } from "@/lib/common/schemas";
import type { UnitSystem } from "@/lib/common/units";
import { db, type Tx } from "@/lib/db/client";
import type { Prisma } from "@/lib/db/generated/client";
import { type Revision, revisionTimeline } from "@/lib/domain/site/revisions";
import type { Rule } from "@/lib/domain/site/rule";
import type { Section } from "@/lib/domain/site/section";
import type { Instrument } from "@/lib/instruments/instrument";
import type { Site } from "./site";

const inOrder = { orderBy: { position: "asc" } } as const;
const current = { ...inOrder, where: { retired: false } };
const PARTS = {
  instruments: inOrder,
  sections: { ...current, include: { revisions: { orderBy: { number: "asc" } } } },
  rules: current,
} as const satisfies Prisma.SiteInclude;

type SiteRow = Prisma.SiteGetPayload<{ include: typeof PARTS }>;

export async function loadSites(where: Prisma.SiteWhereInput, tx: Tx = db()): Promise<Site[]> {
  return (await tx.site.findMany({ where, include: PARTS })).map(siteOf);
}

export async function loadSite(id: string, tx: Tx = db()): Promise<Site | undefined> {
  return idSchema.safeParse(id).success ? (await loadSites({ id }, tx)).at(0) : undefined;
}

function siteOf({ instruments, sections, rules, ...site }: SiteRow): Site {
  return {
    ...site,
    units: site.units as UnitSystem,
    instruments: new Map(
      instruments.map((row) => [row.key, { ...(row.definition as Instrument), rowId: row.id }]),
    ),
    sections: sections.map(({ id, key, revisions, recentFactors }) => ({
      id: key,
      rowId: id,
      timeline: revisionTimeline(revisions.map(revisionOf)),
      recentFactors,
    })),
    rules: rules.map((row) => ({ ...(row.definition as Rule), rowId: row.id })),
  };
}

export function revisionOf(row: Prisma.SectionRevisionModel): Revision {
  return {
    number: row.number,
    effectiveFrom: row.effectiveFrom?.getTime() ?? null,
    section: row.definition as Section,
  };
}
