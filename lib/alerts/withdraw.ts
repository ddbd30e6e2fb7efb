import type { Actor } from "@/lib/accounts/actor";
import type { Tx } from "@/lib/db/client";
import { Prisma } from "@/lib/db/generated/client";
import type { Rule } from "@/lib/domain/site/rule";
import type { Stored } from "@/lib/sites/site";

/** Ends a rule's alert because the rule has gone, which is not the same as the bank recovering. */
export async function withdrawAlert(
  tx: Tx,
  actor: Actor,
  rule: Stored<Rule>,
  text: string,
): Promise<void> {
  await tx.rule.update({ where: { id: rule.rowId }, data: { state: Prisma.DbNull } });
  const alert = await tx.alert.findFirst({ where: { ruleId: rule.rowId, active: true } });
  if (!alert) return;
  const time = new Date();
  const event = { kind: "withdrawn", level: alert.level, time, text, by: actor.name };
  await tx.alert.update({
    where: { id: alert.id },
    data: { active: false, clearedAt: time, level: alert.worstLevel, events: { create: event } },
  });
}
