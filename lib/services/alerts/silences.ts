import type { Silence } from "@/lib/monitoring/rules/follow-up";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import type { Tx } from "@/lib/platform/db/client";

/** The latest end of each kind of silence that the sites have had, which is all that matters now. */
export async function latestSilences(
  tx: Tx,
  sites: readonly { siteId: string }[],
): Promise<Silence[]> {
  const groups = await tx.silence.groupBy({
    by: ["siteId", "ruleId", "upTo"],
    where: { siteId: { in: [...new Set(sites.map(({ siteId }) => siteId))] } },
    _max: { until: true },
  });
  return groups.map(({ siteId, ruleId, upTo, _max }) => ({
    siteId,
    ruleId,
    upTo: upTo as AlertLevel,
    until: _max.until?.getTime() ?? 0,
  }));
}
