import type { Quality } from "@/lib/monitoring/evidence/evidence";
import { worstFirst } from "@/lib/monitoring/status/section";
import type { SiteStatus } from "@/lib/sites/status";

export const COLUMNS = "md:grid-cols-[minmax(0,1.5fr)_8.5rem_8rem_minmax(0,1fr)_minmax(0,1fr)]";

/** All that a site's row shows, by its worst section. */
export interface SiteSummary extends Pick<
  SiteStatus,
  "id" | "name" | "timeZone" | "simulated" | "status" | "alerts"
> {
  subject: string;
  late: boolean;
  lowest: { time: number; factorOfSafety: number | null; quality: Quality } | undefined;
  recentFactors: number[];
  overdue: string[];
  lastRead: number | undefined;
}

export function summaryOf(site: SiteStatus): SiteSummary {
  const { id, name, timeZone, simulated, status, alerts, sections, instruments } = site;
  const section = worstFirst(sections).at(0);
  const { lowest, late = false, recentFactors = [] } = section ?? {};
  const times = instruments.flatMap(({ last }) => last?.time ?? []);
  return {
    ...{ id, name, timeZone, simulated, status, alerts, late },
    subject: [sections.length > 1 && section?.name, lowest?.name].filter(Boolean).join(" · "),
    lowest: lowest
      ? { time: lowest.time, factorOfSafety: lowest.factorOfSafety, quality: lowest.quality }
      : undefined,
    recentFactors: recentFactors.map((factor) => Number(factor.toFixed(3))),
    overdue: instruments.filter((one) => one.overdue).map((one) => one.id),
    lastRead: times.length > 0 ? Math.max(...times) : undefined,
  };
}
