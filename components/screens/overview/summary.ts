import type { Factors } from "@/components/shared/ui/factor-marks";
import { sentenceOf } from "@/lib/monitoring/evidence/standing";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import { mostMoving } from "@/lib/monitoring/status/advice";
import { worstFirst } from "@/lib/monitoring/status/section";
import type { SiteStatus } from "@/lib/services/status/status";

export const COLUMNS =
  "lg:grid-cols-[minmax(0,1.6fr)_8.5rem_8rem_minmax(0,1.3fr)_minmax(0,0.9fr)_minmax(0,0.9fr)]";

/** All that a site's row shows, by its worst section. */
export interface SiteSummary extends Pick<
  SiteStatus,
  "id" | "name" | "timeZone" | "simulated" | "status" | "alerts"
> {
  subject: string;
  late: boolean;
  unwatched: boolean;
  lowest: (Factors & { time: number }) | undefined;
  recentFactors: number[];
  /** The main doubt, and how many other instruments are not current. */
  doubt?: string;
  others?: number;
  movement?: { id: string; brief: string; level: AlertLevel | null };
  lastRead: number | undefined;
}

function evidenceOf(
  { instruments }: SiteStatus,
  main: SiteStatus["sections"][number]["readFirst"] | undefined,
): Pick<SiteSummary, "doubt" | "others"> {
  const others = instruments
    .filter(({ id, inService }) => inService && id !== main?.instrument)
    .flatMap(({ id, doubt, overdue }) => doubt?.text ?? (overdue ? `${id} is overdue` : []));
  const doubt = main?.text ?? others.shift();
  return doubt ? { doubt: sentenceOf({ text: doubt }), others: others.length } : {};
}

export function summaryOf(site: SiteStatus): SiteSummary {
  const { id, name, timeZone, simulated, status, alerts, sections, instruments } = site;
  const section = worstFirst(sections).at(0);
  const { lowest, late = false, recentFactors = [] } = section ?? {};
  const times = instruments.flatMap(({ last }) => last?.time ?? []);
  const casing = mostMoving(instruments);
  return {
    ...{ id, name, timeZone, simulated, status, alerts, late },
    unwatched: sections.some(({ unwatched }) => unwatched),
    subject: [sections.length > 1 && section?.name, lowest?.name].filter(Boolean).join(" · "),
    lowest: lowest
      ? {
          time: lowest.time,
          factorOfSafety: lowest.factorOfSafety,
          lowestCredible: lowest.lowestCredible,
          quality: lowest.quality,
        }
      : undefined,
    recentFactors: recentFactors.map((factor) => Number(factor.toFixed(3))),
    ...evidenceOf(site, section?.readFirst),
    movement: casing?.movement && {
      id: casing.id,
      brief: casing.movement.brief,
      level: casing.movement.level,
    },
    lastRead: times.length > 0 ? Math.max(...times) : undefined,
  };
}
