import { z } from "zod";
import { parseInput } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf } from "@/lib/common/paging";
import { alertEventSchema, type EventKind } from "@/lib/monitoring/rules/events";
import { silencedUntil } from "@/lib/monitoring/rules/follow-up";
import {
  type AlertLevel,
  alertLevelSchema,
  type Rule,
  watchSchema,
} from "@/lib/monitoring/site/rule";
import { alertStatus, STATUSES } from "@/lib/monitoring/status/status";
import { db } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { type Actor, roleOn } from "@/lib/services/accounts/actor";
import { openSite, visibleTo } from "@/lib/services/sites/open";
import { latestSilences } from "./silences";

export const alertsQuerySchema = listQuerySchema.extend({ active: z.stringbool().optional() });

/** Who acted, what they wrote and the rule's action are left out for the public. */
export const listedAlertSchema = z.object({
  id: z.int(),
  site: z.string(),
  siteName: z.string(),
  timeZone: z.string(),
  simulated: z.boolean(),
  rule: z.string(),
  ruleName: z.string().nullable(),
  watch: watchSchema,
  level: alertLevelSchema.describe(
    "The present level while it is active, and afterwards its worst.",
  ),
  worstLevel: alertLevelSchema,
  active: z.boolean(),
  past: z.boolean().describe("It had come back before its readings arrived."),
  summary: z.string(),
  time: z.date().describe("When it opened."),
  clearedAt: z.date().nullable(),
  escalated: z
    .boolean()
    .describe("It went unacknowledged for long enough to go to further people."),
  silencedUntil: z.date().nullable().describe("Set while its messages are held back."),
  acknowledged: z.boolean(),
  acknowledgedAt: z.date().nullable(),
  acknowledgedBy: z.string().nullish(),
  acknowledgedNote: z.string().nullish(),
  action: z.string().optional(),
  events: z.array(alertEventSchema),
});
export type ListedAlert = z.infer<typeof listedAlertSchema>;

const PARTS = {
  site: { select: { name: true, timeZone: true, simulated: true } },
  rule: { select: { key: true, definition: true } },
  events: { orderBy: { id: "asc" } },
} as const satisfies Prisma.AlertInclude;

export async function listAlerts(
  actor: Actor,
  siteId: string,
  input: z.input<typeof alertsQuerySchema>,
): Promise<Page<ListedAlert>> {
  await openSite(actor, siteId);
  const query = parseInput(alertsQuerySchema, input);
  return pageOf(query, async ({ time, order, ...page }) => {
    const rows = await db().alert.findMany({
      where: { siteId, active: query.active, openedAt: time },
      include: PARTS,
      orderBy: [{ openedAt: order }, { id: order }],
      ...page,
    });
    return allListed(actor, rows);
  });
}

/** On every site that the caller can see, the alerts that need attention, the worst first. */
export async function listOpenAlerts(actor: Actor): Promise<ListedAlert[]> {
  const rows = await db().alert.findMany({ ...openTo(actor), include: PARTS });
  return allListed(actor, rows.sort(byUrgency));
}

export type Headline = Pick<
  ListedAlert,
  | "site"
  | "siteName"
  | "simulated"
  | "rule"
  | "level"
  | "active"
  | "acknowledged"
  | "summary"
  | "time"
> & { others: number };

/** The first of the open alerts, and how many follow it. Every page asks, so it reads little. */
export async function getHeadline(actor: Actor): Promise<Headline | null> {
  const select = {
    id: true,
    level: true,
    active: true,
    acknowledgedAt: true,
    rule: { select: { key: true } },
  };
  const open = await db().alert.findMany({ ...openTo(actor), select });
  const id = open.sort(byUrgency).at(0)?.id;
  const row =
    id &&
    (await db().alert.findUnique({
      where: { id },
      include: { site: PARTS.site, rule: { select: { key: true } } },
    }));
  if (!row) return null;
  return {
    site: row.siteId,
    siteName: row.site.name,
    simulated: row.site.simulated,
    rule: row.rule.key,
    level: row.level as AlertLevel,
    active: row.active,
    acknowledged: row.acknowledgedAt !== null,
    summary: row.summary,
    time: row.openedAt,
    others: open.length - 1,
  };
}

function openTo(actor: Actor): Pick<Prisma.AlertFindManyArgs, "where" | "orderBy"> {
  return {
    where: { site: visibleTo(actor), OR: [{ active: true }, { past: true, acknowledgedAt: null }] },
    orderBy: [{ openedAt: "desc" }, { id: "desc" }],
  };
}

type Ranked = Pick<Prisma.AlertModel, "active" | "level" | "acknowledgedAt"> & {
  rule: { key: string };
};

function byUrgency(a: Ranked, b: Ranked): number {
  const urgency = ({ active, level, acknowledgedAt, rule }: Ranked): number =>
    (active ? 10 : 0) +
    2 * STATUSES.indexOf(alertStatus({ rule: rule.key, level: level as AlertLevel })) +
    (acknowledgedAt ? 0 : 1);
  return urgency(b) - urgency(a);
}

type Row = Prisma.AlertGetPayload<{ include: typeof PARTS }>;

async function allListed(actor: Actor, rows: Row[]): Promise<ListedAlert[]> {
  const silences = await latestSilences(db(), rows);
  return rows.map((row) =>
    listed(actor, row, silencedUntil({ ...row, level: row.level as AlertLevel }, silences)),
  );
}

/** An alert that has ended is listed at its worst, and not by how it last stood. */
function summaryOf({ active, summary, worstLevel, events }: Row): string {
  if (active) return summary;
  const breaches = events.filter(({ kind }) => kind === "opened" || kind === "worsened");
  return breaches.findLast(({ level }) => level === worstLevel)?.text ?? summary;
}

function listed(actor: Actor, row: Row, quietUntil: number): ListedAlert {
  const { id, active, past, clearedAt, acknowledgedAt, acknowledgedBy, acknowledgedNote } = row;
  const rule = row.rule.definition as Rule;
  const level = row.level as AlertLevel;
  const isMember = roleOn(actor, row.siteId) !== null;
  return {
    id,
    site: row.siteId,
    siteName: row.site.name,
    timeZone: row.site.timeZone,
    simulated: row.site.simulated,
    rule: rule.id,
    ruleName: rule.name ?? null,
    watch: rule.watch,
    level,
    worstLevel: row.worstLevel as AlertLevel,
    active,
    past,
    summary: summaryOf(row),
    time: row.openedAt,
    clearedAt,
    escalated: row.escalated,
    silencedUntil: active && quietUntil > Date.now() ? new Date(quietUntil) : null,
    acknowledged: acknowledgedAt !== null,
    acknowledgedAt,
    ...(isMember && { acknowledgedBy, acknowledgedNote, action: rule.actions?.[level] }),
    events: row.events.map(({ kind, level, time, text, by }) => ({
      kind: kind as EventKind,
      level: level as AlertLevel,
      time,
      ...(isMember ? { text, by } : { text: by ? "" : text }),
    })),
  };
}
