import type { Tx } from "@/lib/platform/db/client";
import type { Hush } from "@/lib/monitoring/rules/follow-up";
import type { Level } from "@/lib/monitoring/site/rule";

/** The latest end of each kind of silence that the sites have had, which is all that matters now. */
export async function hushesOf(tx: Tx, sites: readonly { siteId: string }[]): Promise<Hush[]> {
  const groups = await tx.silence.groupBy({
    by: ["siteId", "ruleId", "upTo"],
    where: { siteId: { in: [...new Set(sites.map(({ siteId }) => siteId))] } },
    _max: { until: true },
  });
  return groups.map(({ siteId, ruleId, upTo, _max }) => ({
    siteId,
    ruleId,
    upTo: upTo as Level,
    until: _max.until?.getTime() ?? 0,
  }));
}
