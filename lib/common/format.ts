/**
 * Numbers and times as people read them. Nothing here depends on the machine's locale, zone or
 * clock, so the server and the browser write the same text.
 */
import { utc } from "@date-fns/utc";
import { format } from "date-fns/format";
import { DAY, HOUR, MINUTE, YEAR } from "./time";
import { offsetAt, wallTimeOf } from "./zone";

/** A date, epoch milliseconds, or ISO 8601 text with an offset. */
export type Instant = Date | number | string;

type MaybeNumber = number | null | undefined;

const NO_VALUE = "—";

/** Fixed decimals with a true minus sign; a dash when there is no number. */
export function formatNumber(value: MaybeNumber, decimals = 2): string {
  if (value == null || !Number.isFinite(value)) return NO_VALUE;
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

/** A number and its unit, which never part at the end of a line: "732.5 ft". */
export function formatQuantity(value: MaybeNumber, unit: string | undefined, decimals = 2): string {
  const text = formatNumber(value, decimals);
  return unit && text !== NO_VALUE ? `${text}\u00a0${unit}` : text;
}

/** A change, always with its sign: "+0.40", "−1.25". */
export function formatChange(value: MaybeNumber, decimals = 2): string {
  const text = formatNumber(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

/** As many decimals as the number needs, without the noise of a unit conversion: "0.3", "109". */
export function formatPlain(value: number): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  return String(Number(value.toPrecision(6))).replace(/^-/, "−");
}

/**
 * A factor of safety, rounded down: 1.196 is below a threshold of 1.2 and must not read "1.20".
 * A shortfall within a solver's tolerance (1.09999 for a target of 1.1) is not counted.
 */
export function formatFactor(value: MaybeNumber, decimals = 2): string {
  if (value == null) return NO_VALUE;
  const scale = 10 ** decimals;
  return formatNumber(Math.floor(value * scale + 0.01) / scale, decimals);
}

/** A length of time in its largest handy unit: "45 min", "36 h", "12 days", "5 months". */
export function formatDuration(milliseconds: number): string {
  const span = Math.abs(milliseconds);
  if (!Number.isFinite(span)) return NO_VALUE;
  if (span < MINUTE) return `${Math.floor(span / 1000)} s`;
  if (span < HOUR) return `${Math.floor(span / MINUTE)} min`;
  if (span < 2 * DAY) return `${Math.floor(span / HOUR)} h`;
  if (span < YEAR / 4) return `${Math.floor(span / DAY)} days`;
  if (span < 2 * YEAR) return `${Math.floor(span / (YEAR / 12))} months`;
  return `${Math.floor(span / YEAR)} years`;
}

/** "just now", "3 h ago", or "in 2 days" for a time still to come. */
export function formatAge(time: Instant, now: Instant): string {
  const age = new Date(now).getTime() - new Date(time).getTime();
  if (Number.isNaN(age)) return NO_VALUE;
  if (Math.abs(age) < MINUTE) return "just now";
  return age > 0 ? `${formatDuration(age)} ago` : `in ${formatDuration(age)}`;
}

/** A date-fns pattern, in an IANA zone. For the zone's offset, see `formatOffset`. */
export function formatInZone(time: Instant, zone: string, pattern: string): string {
  const instant = new Date(time).getTime();
  if (Number.isNaN(instant)) return NO_VALUE;
  return format(wallTimeOf(instant, zone), pattern, { in: utc });
}

/** How far a zone is ahead of UTC at a time: "-06:00". */
export function formatOffset(time: Instant, zone: string): string {
  const offset = offsetAt(new Date(time).getTime(), zone);
  return `${offset < 0 ? "-" : "+"}${formatTime(Math.abs(offset), "UTC")}`;
}

/** "26 Apr 1969" */
export function formatDate(time: Instant, zone: string): string {
  return formatInZone(time, zone, "d MMM yyyy");
}

/** "14:05" */
export function formatTime(time: Instant, zone: string): string {
  return formatInZone(time, zone, "HH:mm");
}

/** "26 Apr 1969, 14:05" */
export function formatDateTime(time: Instant, zone: string): string {
  return formatInZone(time, zone, "d MMM yyyy, HH:mm");
}

/** ISO 8601 with the zone's offset, for exports: "1969-04-26T14:05:00-06:00". */
export function formatIso(time: Instant, zone: string): string {
  const fraction = new Date(time).getUTCMilliseconds() > 0 ? ".SSS" : "";
  return formatInZone(time, zone, `yyyy-MM-dd'T'HH:mm:ss${fraction}`) + formatOffset(time, zone);
}

/** "1 survey", "12 surveys" */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;
}
