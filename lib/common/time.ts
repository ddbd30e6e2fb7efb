export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

/** Epoch milliseconds, both ends included. */
export interface Span {
  from: number;
  to: number;
}

/** Every time that a reading can have. */
export const ALL_TIME: Span = { from: Date.UTC(1800, 0), to: Date.UTC(2300, 0) };

/** The start of the interval that holds a time. Intervals are counted from the Unix epoch. */
export function intervalStart(time: number, length: number): number {
  return Math.floor(time / length) * length;
}

/** The fewest spans that cover the same times, in order. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to + 1) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return merged;
}

/** The least span that covers both. */
export function widen(span: Span | null, { from, to }: Span): Span {
  return { from: Math.min(span?.from ?? from, from), to: Math.max(span?.to ?? to, to) };
}

export function overlap(a: Span, b: Span): boolean {
  return a.from <= b.to && a.to >= b.from;
}
