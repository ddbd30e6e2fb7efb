/** The breaches that people already know of, since another logger may show the same hours later. */
import { ALL_TIME } from "@/lib/common/time";
import { type AlertLevel, ALERT_LEVELS } from "@/lib/monitoring/site/rule";
import { severity } from "./decide";
import type { Episode } from "./replay";

/** In the time of the readings. It has no end while it lasts. */
export interface KnownBreach {
  level: AlertLevel;
  from: number;
  to: number | null;
  /** An edit ended it, so readings from before the edit still show it, and say nothing new. */
  wasEdited?: boolean;
}

const MOST_KNOWN = 60;

export function isKnownAt(
  known: readonly KnownBreach[],
  level: AlertLevel,
  episode: Episode,
): boolean {
  return known.some(
    ({ from, to, ...one }) =>
      one.level === level && episode.from <= (to ?? Infinity) && (episode.to ?? Infinity) >= from,
  );
}

/** Adds each level's episodes, and ends what no longer holds at the last reading. */
export function knownAfter(
  before: readonly KnownBreach[],
  episodes: Record<AlertLevel, Episode[]>,
  holding: AlertLevel | null,
  lastRead: number,
): KnownBreach[] {
  const holds = (level: AlertLevel): boolean => severity(level) <= severity(holding);
  const known = before.map((one) => {
    if (one.to !== null || holds(one.level)) return one;
    const end = episodes[one.level].findLast(({ to }) => to !== null)?.to ?? lastRead;
    return { ...one, to: Math.max(one.from, Math.min(end, lastRead)) };
  });
  for (const level of ALERT_LEVELS) {
    for (const episode of episodes[level]) {
      const { from, to } = episode;
      const isOpen = known.some((one) => one.level === level && one.to === null);
      if (to === null ? isOpen : isKnownAt(before, level, episode)) continue;
      known.push({ level, from: Math.min(from, lastRead), to: to && Math.min(to, lastRead) });
    }
  }
  const open = known.filter(({ to }) => to === null);
  return [...known.filter(({ to }) => to !== null).slice(-MOST_KNOWN), ...open];
}

/** Marks the breaches that have just ended as ended by an edit. */
export function endedByEdit(
  before: readonly KnownBreach[],
  after: readonly KnownBreach[],
  now: number,
): KnownBreach[] {
  const wasOpen = ({ level, from }: KnownBreach): boolean =>
    before.some((one) => one.to === null && one.level === level && one.from === from);
  return after.map((one) =>
    one.to !== null && wasOpen(one) ? { ...one, to: now, wasEdited: true } : one,
  );
}

/** 0.1.0 kept only the time up to which each level was known. */
export function knownFromFirstRelease(
  holding: AlertLevel | null,
  until: Partial<Record<AlertLevel, number>> = {},
): KnownBreach[] {
  return ALERT_LEVELS.flatMap((level) => {
    const to = severity(level) <= severity(holding) ? null : until[level];
    return to === undefined ? [] : { level, from: ALL_TIME.from, to };
  });
}
