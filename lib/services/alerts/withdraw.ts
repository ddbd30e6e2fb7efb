import type { Tx } from "@/lib/platform/db/client";
import { Prisma } from "@/lib/platform/db/generated/client";
import type { Actor } from "@/lib/services/accounts/actor";

/**
 * Ends a rule's alert because the rule has gone, which is not the same as the bank recovering.
 * Those who were told of the alert hear of this from the follow-up.
 */
export async function withdrawAlert(
  tx: Tx,
  actor: Actor,
  rule: { rowId: number },
  text: string,
): Promise<void> {
  await tx.rule.update({ where: { id: rule.rowId }, data: { state: Prisma.DbNull } });
  // A follow-up may be telling people of it just now.
  await tx.$executeRaw`SELECT FROM "Alert" WHERE "ruleId" = ${rule.rowId} AND active FOR UPDATE`;
  const alert = await tx.alert.findFirst({ where: { ruleId: rule.rowId, active: true } });
  if (!alert) return;
  const time = new Date();
  const event = { kind: "withdrawn", level: alert.level, time, text, by: actor.name };
  await tx.alert.update({
    where: { id: alert.id },
    data: {
      active: false,
      clearedAt: time,
      level: alert.worstLevel,
      endingUntold: alert.toldAt !== null,
      events: { create: event },
    },
  });
}

/** The same for every rule of a site, built in or not. */
export async function withdrawAlerts(
  tx: Tx,
  actor: Actor,
  siteId: string,
  text: string,
): Promise<void> {
  // A check locks them in this order too, so none can open an alert meanwhile.
  const rules = await tx.$queryRaw<{ rowId: number }[]>`
    SELECT id AS "rowId" FROM "Rule" WHERE "siteId" = ${siteId} ORDER BY id FOR UPDATE`;
  for (const rule of rules) await withdrawAlert(tx, actor, rule, text);
}
