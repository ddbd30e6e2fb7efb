/** Sets a file's readings for one gauge against those that are stored. */
import type { Span } from "@/lib/common/time";
import type { RawReading } from "@/lib/monitoring/instruments/readings/reading";
import { isSameReading } from "@/lib/monitoring/instruments/readings/same-reading";
import { CONFLICTS_SHOWN, type ShownConflict } from "@/lib/monitoring/mapping/report";
import { readingAt, type Track } from "@/lib/monitoring/mapping/track";
import type { Tx } from "@/lib/platform/db/client";
import { type Amended, amendmentsDuring, storedReadings } from "@/lib/services/readings/rows";

const PAGE = 5000;

export const NEW = 0;
export const DUPLICATE = 1;
export const CONFLICT = 2;

/** A run of stored readings, every one of which the file holds too. */
export interface Overlap extends Span {
  corrected: boolean;
}

export interface Comparison {
  /** NEW, DUPLICATE or CONFLICT for each of the track's readings. */
  verdicts: Uint8Array;
  overlaps: Overlap[];
  shownConflicts: ShownConflict[];
}

interface StoredEntry {
  entered: RawReading;
  correction?: Amended;
}

async function* storedDuring(tx: Tx, rowId: number, span: Span): AsyncGenerator<StoredEntry[]> {
  for (let { from } = span; from <= span.to;) {
    const page = await storedReadings(tx, rowId, { ...span, from }, PAGE);
    const to = page.at(PAGE - 1)?.time ?? span.to;
    const amendments = await amendmentsDuring(tx, rowId, { from, to });
    yield page.map((entered) => {
      const amended = amendments.get(entered.time);
      return { entered, correction: amended?.value != null ? amended : undefined };
    });
    from = to + 1;
  }
}

/** A file agrees with a corrected reading if it has either value: as entered, or as corrected. */
export async function compareTrack(tx: Tx, rowId: number, track: Track): Promise<Comparison> {
  const { times } = track;
  const result: Comparison = {
    verdicts: new Uint8Array(times.length),
    overlaps: [],
    shownConflicts: [],
  };
  if (times.length === 0) return result;
  let index = 0;
  let run: Overlap | undefined;
  for await (const page of storedDuring(tx, rowId, {
    from: times[0],
    to: times[times.length - 1],
  })) {
    for (const stored of page) {
      const { time } = stored.entered;
      while (times[index] < time) index++;
      const match =
        times[index] === time ? judge(stored, readingAt(track, index), index, result) : undefined;
      const corrected = match === "correction";
      if (!match) run = undefined;
      else if (run?.corrected === corrected) run.to = time;
      else result.overlaps.push((run = { from: time, to: time, corrected }));
    }
  }
  return result;
}

/** Records the verdict on one reading, and says what it agrees with. */
function judge(
  stored: StoredEntry,
  given: RawReading,
  index: number,
  { verdicts, shownConflicts }: Comparison,
): keyof StoredEntry | undefined {
  const { entered, correction } = stored;
  verdicts[index] = DUPLICATE;
  if (isSameReading(entered, given)) return "entered";
  if (correction && isSameReading(correction, given)) return "correction";
  verdicts[index] = CONFLICT;
  if (shownConflicts.length < CONFLICTS_SHOWN) {
    const time = new Date(given.time).toISOString();
    shownConflicts.push({ time, stored: inWords(correction ?? entered), given: inWords(given) });
  }
}

function inWords({ value, unit, state }: Omit<RawReading, "time">): string {
  return state ?? `${value} ${unit}`;
}
