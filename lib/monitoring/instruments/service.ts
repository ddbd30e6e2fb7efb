import { DAY, HOUR } from "@/lib/common/time";
import type { Instrument } from "./instrument";

/** A fortnight lets a weekly round slip once; casings are surveyed about once a season. */
const STALE_AFTER = { gauge: 14 * DAY, casing: 120 * DAY };

/** How long after its last reading an instrument counts as quiet, in milliseconds. */
export function staleAfter({ kind, staleAfterHours }: Instrument): number {
  if (staleAfterHours !== undefined) return staleAfterHours * HOUR;
  return kind === "slope-indicator" ? STALE_AFTER.casing : STALE_AFTER.gauge;
}

export function inService({ outOfService = [] }: Instrument, time: number): boolean {
  return !outOfService.some(
    ({ from, until }) => time >= Date.parse(from) && (!until || time < Date.parse(until)),
  );
}
