/** A silence holds back messages for a time. Alerts still open, show and clear. */
import { z } from "zod";
import { invalidField, parseInput, Refusal } from "@/lib/common/errors";
import { listQuerySchema, type Page, pageOf } from "@/lib/common/paging";
import { rowIdOf, textSchema, timeSchema } from "@/lib/common/schemas";
import { DAY } from "@/lib/common/time";
import { type AlertLevel, alertLevelSchema } from "@/lib/monitoring/site/rule";
import { db, type Tx } from "@/lib/platform/db/client";
import type { Prisma } from "@/lib/platform/db/generated/client";
import type { Actor } from "@/lib/services/accounts/actor";
import { audit } from "@/lib/services/accounts/audit";
import { openSite, writeToSite } from "@/lib/services/sites/open";
import { markChanged } from "@/lib/services/sites/requests";

const LONGEST_DAYS = 90;

export const silenceSchema = z.strictObject({
  /** By default, every rule of the site. */
  rule: textSchema(200).min(1).optional(),
  /** The worst level that it holds back. */
  upTo: alertLevelSchema.default("alarm"),
  reason: textSchema(1000).min(1, "is required"),
  until: timeSchema,
});

export const silencesQuerySchema = listQuerySchema.extend({ active: z.stringbool().optional() });

export const listedSilenceSchema = z.object({
  id: z.int(),
  rule: z.string().nullable(),
  upTo: alertLevelSchema,
  reason: z.string(),
  time: z.date().describe("When it began."),
  until: z.date(),
  createdBy: z.string(),
});
export type ListedSilence = z.infer<typeof listedSilenceSchema>;

const WITH_RULE = { rule: { select: { key: true } } } as const;

function silenceOf(row: Prisma.SilenceGetPayload<{ include: typeof WITH_RULE }>): ListedSilence {
  const { id, reason, until, createdBy } = row;
  const [rule, upTo] = [row.rule?.key ?? null, row.upTo as AlertLevel];
  return { id, rule, upTo, reason, time: row.createdAt, until, createdBy };
}

export async function listSilences(
  actor: Actor,
  siteId: string,
  input: z.input<typeof silencesQuerySchema>,
): Promise<Page<ListedSilence>> {
  await openSite(actor, siteId, "viewer");
  const query = parseInput(silencesQuerySchema, input);
  const until = query.active === undefined ? {} : { [query.active ? "gt" : "lte"]: new Date() };
  return pageOf(query, async ({ time, order, ...page }) => {
    const rows = await db().silence.findMany({
      where: { siteId, until, createdAt: time },
      include: WITH_RULE,
      orderBy: [{ createdAt: order }, { id: order }],
      ...page,
    });
    return rows.map(silenceOf);
  });
}

export function addSilence(actor: Actor, siteId: string, input: unknown): Promise<ListedSilence> {
  return writeToSite(actor, siteId, "engineer", async (tx) => {
    const { rule, upTo, reason, ...given } = parseInput(silenceSchema, input);
    const until = new Date(given.until);
    const length = until.getTime() - Date.now();
    if (length <= 0) throw invalidField("until", "must be in the future");
    if (length > LONGEST_DAYS * DAY) {
      throw invalidField("until", `must be within ${LONGEST_DAYS} days`);
    }
    const ruleId = rule ? await ruleIdOf(tx, siteId, rule) : undefined;
    const data = { siteId, ruleId, upTo, reason, until, createdBy: actor.name };
    const silence = silenceOf(await tx.silence.create({ data, include: WITH_RULE }));
    await record(tx, actor, siteId, "silence.add", silence);
    return silence;
  });
}

/** Built-in rules can be silenced too, and they are in no site document. */
async function ruleIdOf(tx: Tx, siteId: string, key: string): Promise<number> {
  const rule = await tx.rule.findFirst({ where: { siteId, key, retired: false } });
  if (!rule) throw invalidField("rule", `the site has no rule "${key}"`);
  return rule.id;
}

export function endSilence(actor: Actor, siteId: string, id: string): Promise<void> {
  return writeToSite(actor, siteId, "engineer", async (tx) => {
    const where = { siteId, id: rowIdOf(id) };
    const row = await tx.silence.findUnique({ where, include: WITH_RULE });
    if (!row) throw new Refusal("not-found", `The site has no silence ${id}.`);
    const now = new Date();
    if (row.until <= now) return;
    await tx.silence.update({ where, data: { until: now } });
    await record(tx, actor, siteId, "silence.end", silenceOf(row));
  });
}

async function record(
  tx: Tx,
  actor: Actor,
  siteId: string,
  action: string,
  { rule, upTo, reason, until }: ListedSilence,
): Promise<void> {
  const detail = { upTo, reason, until };
  await audit(tx, actor, { action, siteId, subject: rule ?? "every rule", detail });
  await markChanged(tx, siteId);
}
