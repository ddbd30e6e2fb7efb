import { edgeOfDay, timeOfClock } from "@/components/shared/forms/clock";
import { timeIn } from "@/lib/common/iso";
import { ALL_TIME, DAY, HOUR, type Span } from "@/lib/common/time";
import type { Query } from "./query";

export const PRESETS = [
  { range: "7d", label: "Week", length: 7 * DAY },
  { range: "30d", label: "Month", length: 30 * DAY },
  { range: "90d", label: "Season", length: 90 * DAY },
  { range: "1y", label: "Year", length: 365 * DAY },
  { range: "all", label: "All", length: Infinity },
] as const;

export interface Period extends Span {
  /** The preset that it came from, if one did. */
  range?: string;
}

/** Undoes a choice of period in a query, and the place in a table that went with it. */
export const NO_PERIOD: Query = {
  range: undefined,
  from: undefined,
  to: undefined,
  until: undefined,
};

const SHORTEST = HOUR;

function timeOf(text = "", zone: string, edge: "start" | "end"): number | undefined {
  return timeIn(text) ?? timeOfClock(text, zone) ?? edgeOfDay(text, zone, edge);
}

/** The whole record, or up to the present while it is still being added to. */
function wholeRecord(record: Span | null, now: number): Span {
  const to = record && now - record.to > 365 * DAY ? record.to : now;
  return { from: Math.min(record?.from ?? to, to - DAY), to };
}

/**
 * The period that an address asks for: `from` and `to`, or a `range`. Otherwise the last year, or
 * all of a record that is shorter than that or has ended. It never reaches into the future.
 */
export function periodOf(query: Query, zone: string, now: number, record: Span | null): Period {
  const present = Math.max(now, record?.to ?? now);
  const whole = wholeRecord(record, present);
  const [from, to] = [timeOf(query.from, zone, "start"), timeOf(query.to, zone, "end")];
  if (from !== undefined || to !== undefined) {
    const ends = [from ?? whole.from, to ?? present];
    const end = Math.max(ALL_TIME.from + SHORTEST, Math.min(present, Math.max(...ends)));
    return { from: Math.max(ALL_TIME.from, Math.min(...ends, end - SHORTEST)), to: end };
  }
  const fillsAYear = record && present - record.from > 365 * DAY && present - record.to < 90 * DAY;
  const asked = PRESETS.find(({ range }) => range === query.range);
  const { range, length } = asked ?? PRESETS[fillsAYear ? 3 : 4];
  return range === "all" ? { ...whole, range } : { from: present - length, to: present, range };
}
