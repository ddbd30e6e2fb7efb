import type { SiteView } from "@/components/shared/frame/visit";
import { isoOf } from "@/components/shared/period/query";
import { DAY } from "@/lib/common/time";
import type { Actor } from "@/lib/services/accounts/actor";
import { listReadings } from "@/lib/services/readings/list";
import type { InstrumentStatus } from "@/lib/services/status/status";

/** How far a figure has moved since its last value a week or more before. */
export interface WeeklyChange {
  by: number;
  since: number;
}

/** Looks a month further back at most, since an older value says little about the way things are heading. */
function weekBefore(time: number): { from: string; to: string; order: "newest"; limit: number } {
  return { from: isoOf(time - 37 * DAY), to: isoOf(time - 7 * DAY), order: "newest", limit: 1 };
}

export async function levelChange(
  actor: Actor,
  site: SiteView,
  { id, last }: InstrumentStatus,
): Promise<WeeklyChange | null> {
  if (last?.level == null) return null;
  const query = { instrument: id, ...weekBefore(last.time) };
  const before = (await listReadings(actor, site.id, query)).items.at(0);
  if (before?.level == null) return null;
  return { by: last.level - before.level, since: before.time.getTime() };
}
