import { isEnding, silencedUntil } from "@/lib/monitoring/rules/follow-up";
import type { Tx } from "@/lib/platform/db/client";
import { latestSilences } from "@/lib/services/alerts/silences";
import type { AlertUpdate } from "@/lib/services/alerts/transitions";
import type { Site } from "@/lib/services/sites/site";
import type { Item } from "./compose";
import { requestDelivery, tell } from "./outbox";

/**
 * Tells people what a check found, but for what is silenced. Call it last in the transaction, even
 * with no updates: the first check after an upgrade has its messages held, to go with other sites'.
 */
export async function announce(
  tx: Tx,
  site: Site,
  updates: AlertUpdate[],
  now: number,
): Promise<void> {
  const upgraded = await tx.lastCheck.updateMany({
    where: { siteId: site.id, upgraded: true },
    data: { upgraded: false },
  });
  if (updates.length === 0) return;
  const silences = await latestSilences(tx, [{ siteId: site.id }]);
  const items: Item[] = [];
  for (const { alertId, kind, level, time, text, by } of updates) {
    const where = { id: alertId };
    const alert = await tx.alert.findUniqueOrThrow({ where, include: { rule: true } });
    // An alarm that got through a silence of warnings is followed to its end.
    const heardAt = kind === "eased" ? (alert.worstLevel as Item["level"]) : level;
    if (silencedUntil({ ...alert, level: heardAt }, silences) > now) {
      const endingUntold = isEnding(kind) && alert.toldAt !== null;
      await tx.alert.update({ where, data: { endingUntold } });
    } else {
      items.push({ alert, event: kind, level, time, text, by });
    }
  }
  await tell(tx, site, "news", items, now, { hold: upgraded.count > 0 });
  await requestDelivery(tx);
}
