/**
 * Time zones, by rules that come with Slipwatch. Those of Node and of browsers differ in age, and
 * would put one reading at two times: Node 20 does not know that Manitoba kept summer time in 2026.
 *
 * A wall time is what a clock shows, held as the epoch milliseconds of the same text in UTC.
 */
import { tzOffset } from "@date-fns/tz";
import moment from "moment-timezone";
import { DAY, MINUTE } from "./time";

/** A time on the clock that happens twice, when the clocks go back. */
export interface RepeatedTime {
  earlier: number;
  later: number;
}

/** Looking a name up takes longer than the rest of reading a row. */
const rulesByName = new Map<string, moment.MomentZone | null>();

/** Milliseconds ahead of UTC. A zone that is newer than our rules is left to the runtime's. */
export function offsetAt(time: number, zone: string): number {
  if (!rulesByName.has(zone)) rulesByName.set(zone, moment.tz.zone(zone));
  const rules = rulesByName.get(zone);
  return Math.round((rules ? -rules.utcOffset(time) : tzOffset(zone, new Date(time))) * MINUTE);
}

export function wallTimeOf(time: number, zone: string): number {
  return time + offsetAt(time, zone);
}

/** When a zone's clocks show a wall time; null if they skip it. */
export function instantOf(wallTime: number, zone: string): number | RepeatedTime | null {
  const before = wallTime - offsetAt(wallTime - DAY, zone);
  const after = wallTime - offsetAt(wallTime + DAY, zone);
  if (before === after) return before;
  const instants = [before, after].filter((time) => wallTimeOf(time, zone) === wallTime);
  return instants.length === 2 ? { earlier: before, later: after } : (instants[0] ?? null);
}

/** The first of a repeated time. One that is skipped moves on with the clocks. */
export function firstInstantOf(wallTime: number, zone: string): number {
  const instant = instantOf(wallTime, zone) ?? wallTime - offsetAt(wallTime - DAY, zone);
  return typeof instant === "number" ? instant : instant.earlier;
}
