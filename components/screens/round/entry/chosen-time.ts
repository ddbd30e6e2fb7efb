import { clockText, readClock } from "@/components/shared/forms/clock";
import { MINUTE, SECOND } from "@/lib/common/time";
import type { RepeatedTime } from "@/lib/common/zone";

/** A time that someone gave in place of "now", on the site's clocks. */
export interface ChosenTime {
  /** The text of a `datetime-local` box. */
  text: string;
  /** Which of the two, in the hour that repeats when the clocks go back. */
  pass?: keyof RepeatedTime;
  /** The time that the box started from, to the second. It holds until the box is changed. */
  exact?: number;
}

export type Resolved = { time: number; problem?: never } | { time?: never; problem: string };

/** A watch and the server may disagree by this much. */
const LEEWAY = 5 * MINUTE;
/** Entries this close are put in the order of their saving, whatever the clock's jitter says. */
const CROWDED = 10 * SECOND;

export function repeatsOf({ text }: ChosenTime, zone: string): RepeatedTime | undefined {
  const instant = readClock(text, zone);
  return instant && typeof instant === "object" ? instant : undefined;
}

export function chooseTime(time: number, zone: string): ChosenTime {
  const text = clockText(time, zone);
  const repeats = repeatsOf({ text }, zone);
  const pass = repeats && (time < repeats.later ? "earlier" : "later");
  return { text, pass, exact: wholeSecond(time) };
}

export function resolveTime(
  { text, pass, exact }: ChosenTime,
  zone: string,
  now: number,
): Resolved {
  const instant = exact ?? readClock(text, zone);
  if (instant === undefined) return { problem: "Enter the whole date and time." };
  if (instant === null) return { problem: "The clocks went forward past this time." };
  const time = typeof instant === "number" ? instant : pass && instant[pass];
  if (time === undefined) return { problem: "This time came twice. Choose which." };
  return time > now + LEEWAY ? { problem: "This time is in the future." } : { time };
}

/** Exports and corrections name a reading by its second. */
function wholeSecond(time: number): number {
  return Math.floor(time / SECOND) * SECOND;
}

/** The clock's time for an entry, moved on if it would not follow the one just before it. */
export function secondAfter(last: number, time: number): number {
  const next = wholeSecond(last) + SECOND;
  return time < next && next - time <= CROWDED ? next : wholeSecond(time);
}
