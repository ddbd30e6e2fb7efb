import { hushesOf } from "@/lib/alerts/hushes";
import type { News } from "@/lib/alerts/transitions";
import type { Tx } from "@/lib/db/client";
import { silencedUntil } from "@/lib/monitoring/rules/follow-up";
import type { Site } from "@/lib/sites/site";
import type { Item } from "./compose";
import { requestDelivery, tell } from "./outbox";

/** Tells people what a check found, but for what is silenced. Call it last in the transaction. */
export async function announce(tx: Tx, site: Site, news: News[], now: number): Promise<void> {
  if (news.length === 0) return;
  const silences = await hushesOf(tx, [{ siteId: site.id }]);
  const items: Item[] = [];
  for (const { alertId, kind, level, time, text } of news) {
    const alert = await tx.alert.findUniqueOrThrow({
      where: { id: alertId },
      include: { rule: true },
    });
    // An alarm that got through a silence of warnings is followed to its end.
    const heardAt = kind === "eased" ? (alert.worstLevel as Item["level"]) : level;
    if (silencedUntil({ ...alert, level: heardAt }, silences) > now) continue;
    items.push({ alert, event: kind, level, time, text });
  }
  await tell(tx, site, "news", items, now);
  await requestDelivery(tx);
}
