/** Between a stored time and the text of a `datetime-local` box, on a site's clocks. */
import { formatInZone } from "@/lib/common/format";
import { timeSchema } from "@/lib/common/schemas";
import { findZone } from "@/lib/formats/cells/zone";

export function clockText(time: string, zone: string): string {
  return timeSchema.safeParse(time).success ? formatInZone(time, zone, "yyyy-MM-dd'T'HH:mm") : time;
}

/**
 * Of an hour that happens twice, the first. Text that is half typed, or that the clocks skipped,
 * comes back as it is: it stays in the box, and no schema accepts it.
 */
export function timeOfClock(text: string, zone: string): string {
  if (!timeSchema.safeParse(`${text}Z`).success) return text;
  const instant = findZone(zone)?.instantOf(Date.parse(`${text}Z`));
  if (instant == null) return text;
  return new Date(typeof instant === "number" ? instant : instant.earlier).toISOString();
}
