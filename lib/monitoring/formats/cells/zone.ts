import { HOUR, MINUTE } from "@/lib/common/time";
import { instantOf, type RepeatedTime } from "@/lib/common/zone";

export interface Zone {
  name: string;
  /** The instant of a clock reading (itself written as if in UTC); null if the clocks skip it. */
  instantOf(wallTime: number): number | RepeatedTime | null;
}

// prettier-ignore
const ABBREVIATION_HOURS = new Map(Object.entries({
  Z: 0, UTC: 0, GMT: 0, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3,
  NST: -3.5, NDT: -2.5, AST: -4, ADT: -3, EST: -5, EDT: -4, CST: -6, CDT: -5,
  MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, HDT: -9,
  HNT: -3.5, HNA: -4, HNE: -5, HNC: -6, HNR: -7, HNP: -8,
  AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13, CHST: 10, SST: -11,
}));

/** A heading such as "EST/EDT" says that the clock follows daylight time. */
// prettier-ignore
const SEASONAL_ZONES = new Map(Object.entries({
  "AST/ADT": "America/Halifax", "EST/EDT": "America/New_York", "CST/CDT": "America/Chicago",
  "MST/MDT": "America/Denver", "PST/PDT": "America/Los_Angeles", "AKST/AKDT": "America/Anchorage",
  "GMT/BST": "Europe/London", "CET/CEST": "Europe/Paris",
}));

/** Milliseconds ahead of UTC, from "-06:00", "UTC+1", "CDT" and the like. */
export function parseOffset(text: string): number | undefined {
  const hours = ABBREVIATION_HOURS.get(text.toUpperCase());
  if (hours !== undefined) return hours * HOUR;
  const match = /^(?:UTC|GMT)? ?([+−-]) ?(\d\d?)(?::?([0-5]\d))?$/i.exec(text);
  if (!match || Number(match[2]) > 14) return undefined;
  const minutes = Number(match[2]) * 60 + Number(match[3] ?? 0);
  return (match[1] === "+" ? minutes : -minutes) * MINUTE;
}

export function findZone(name: string): Zone | undefined {
  const offset = parseOffset(name);
  if (offset !== undefined) return { name, instantOf: (wallTime) => wallTime - offset };
  const pair = name.toUpperCase();
  const seasonal =
    SEASONAL_ZONES.get(pair) ?? SEASONAL_ZONES.get(pair.replace(/(.*)\/(.*)/, "$2/$1"));
  try {
    const format = new Intl.DateTimeFormat("en", { timeZone: seasonal ?? name });
    const { timeZone } = format.resolvedOptions();
    return { name: timeZone, instantOf: (wallTime) => instantOf(wallTime, timeZone) };
  } catch {
    return undefined;
  }
}

/** A word takes in what would make it no zone: the stop of "est.", or an offset with no sign. */
const ZONE_WORDS =
  /(?:UTC|GMT) ?[+−-]? ?\d[\d:]*|[+−-]\d\d:\d\d|\best\.(?=\))|[a-z]+(?:\/[a-z_]+)*/gi;

/** The zone named in a heading such as "Date Time, GMT-04:00" or "Time (CST)". */
export function zoneNamedIn(text: string): Zone | undefined {
  return (text.match(ZONE_WORDS) ?? [])
    .filter((word) => word.includes("/") || parseOffset(word) !== undefined)
    .map(findZone)
    .find(Boolean);
}
