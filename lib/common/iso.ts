/** Times as addresses and queries write them. */
import { timeSchema } from "./schemas";
import type { Span } from "./time";

export function isoOf(time: number): string;
export function isoOf(time: number | undefined): string | undefined;
export function isoOf(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString().replace(".000", "");
}

/** A time from the address; undefined if it is not one. */
export function timeIn(text: string | undefined): number | undefined {
  return text && timeSchema.safeParse(text).success ? Date.parse(text) : undefined;
}

export function spanQuery({ from, to }: Span): { from: string; to: string } {
  return { from: isoOf(from), to: isoOf(to) };
}
