/** Between times and the text of `date` and `datetime-local` boxes, on a site's clocks. */
import { formatInZone, type Instant } from "@/lib/common/format";
import { timeSchema } from "@/lib/common/schemas";
import { DAY } from "@/lib/common/time";
import { firstInstantOf, instantOf, type RepeatedTime } from "@/lib/common/zone";

export function dayText(time: Instant, zone: string): string {
  return formatInZone(time, zone, "yyyy-MM-dd");
}

export function clockText(time: Instant, zone: string): string {
  return formatInZone(time, zone, "yyyy-MM-dd'T'HH:mm");
}

function wallTimeIn(text: string): number | undefined {
  return timeSchema.safeParse(`${text}Z`).success ? Date.parse(`${text}Z`) : undefined;
}

/** Null for a time that the clocks skipped; undefined for text that is not a whole time. */
export function readClock(text: string, zone: string): number | RepeatedTime | null | undefined {
  const wallTime = wallTimeIn(text);
  return wallTime === undefined ? undefined : instantOf(wallTime, zone);
}

/** For a box that does not ask which of a repeated hour is meant: the first. */
export function timeOfClock(text: string, zone: string): number | undefined {
  const instant = readClock(text, zone) ?? undefined;
  return typeof instant === "object" ? instant.earlier : instant;
}

/** The first or the last millisecond of a day; undefined for text that is not a date. */
export function edgeOfDay(text: string, zone: string, edge: "start" | "end"): number | undefined {
  const midnight = wallTimeIn(`${text}T00:00`);
  if (midnight === undefined) return undefined;
  return edge === "start"
    ? firstInstantOf(midnight, zone)
    : firstInstantOf(midnight + DAY, zone) - 1;
}
