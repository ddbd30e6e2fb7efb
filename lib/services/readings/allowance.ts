import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import { staleAfter } from "@/lib/monitoring/instruments/service";
import type { InstrumentStanding } from "@/lib/monitoring/status/instrument";
import { db } from "@/lib/platform/db/client";

/** How long each instrument may be quiet, by the rhythm that the site's last check found. */
export async function allowancesOf(siteId: string): Promise<(instrument: Instrument) => number> {
  const check = await db().lastCheck.findUnique({ where: { siteId }, select: { standings: true } });
  const standings = (check?.standings ?? []) as unknown as InstrumentStanding[];
  return (instrument) =>
    standings.find(({ id }) => id === instrument.id)?.overdueAfter ?? staleAfter(instrument);
}
