/** What the status asks of whoever is on the bank. It goes with the stops, so that it is kept offline. */
import type { Doubt } from "@/lib/monitoring/evidence/standing";
import { hasRange } from "@/lib/monitoring/status/doubt";
import { type SectionStatus, worstFirst } from "@/lib/monitoring/status/section";
import type { InstrumentStatus, SiteStatus } from "@/lib/services/status/status";
import type { Round, Stop } from "./round";

/** None gives an age, which a stored copy would understate. Null where a reading would not help. */
const WHY_READ: Record<Doubt["cause"], string | null> = {
  jump: "Its last reading is unexplained.",
  stuck: "It may be stuck.",
  flagged: "Its last reading is flagged.",
  "never-read": "It has never been read.",
  "no-value": "Its last reading gave no value.",
  unreadable: "It could not be read last time.",
  overdue: "It is overdue.",
  overtaken: "The water may have moved since.",
  "out-of-service": null,
  "no-surface": null,
};

function whyRead(id: string, { readFirst, status, mechanisms }: SectionStatus): string | undefined {
  if (readFirst?.instrument !== id) return undefined;
  const matters = status === "unknown" || mechanisms.some(hasRange);
  return (matters && WHY_READ[readFirst.cause]) || undefined;
}

/** A pipe that was reported frozen has no value either, but there is nothing to read again. */
function doubtIn({ lastReading }: Stop, status: InstrumentStatus | undefined): string | undefined {
  const isHeldOut = status?.doubt?.cause === "no-value" && lastReading?.value != null;
  return isHeldOut || status?.standing === "doubtful" ? status?.doubt?.text : undefined;
}

export function withAdvice(
  round: Round,
  { sections, instruments }: Pick<SiteStatus, "sections" | "instruments">,
): Round {
  const stops = round.stops.map((stop) => {
    const { id } = stop.instrument;
    const status = instruments.find((one) => one.id === id);
    const [readFirst] = worstFirst(sections).flatMap((section) => whyRead(id, section) ?? []);
    return { ...stop, readFirst, doubt: doubtIn(stop, status) };
  });
  return { ...round, stops };
}
