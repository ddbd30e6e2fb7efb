/** Which stretches without a reading are gaps in a record. */
import type { Span } from "@/lib/common/time";
import type { Instrument } from "@/lib/monitoring/instruments/instrument";
import { overdueAfter, rhythmOf } from "../evidence/rhythm";

/** So many long stretches in a row are a slower rhythm, such as rounds before a logger went in. */
const A_HABIT = 5;

/** `stretches` are in order of time, and each is longer than the instrument may now be quiet. */
export function silencesAmong(instrument: Instrument, stretches: readonly Span[]): Span[] {
  const runs: Span[][] = [];
  for (const stretch of stretches) {
    const run = runs.at(-1);
    if (run?.at(-1)?.to === stretch.from) run.push(stretch);
    else runs.push([stretch]);
  }
  return runs.flatMap((run) => {
    if (run.length < A_HABIT) return run;
    const rhythm = rhythmOf(run.map(({ from }) => ({ time: from, enteredAt: 0 })));
    return run.filter(({ from, to }) => to - from > overdueAfter(instrument, rhythm));
  });
}

/** A thinned line, with a null in each gap. Thinning alone can leave two buckets between points. */
export function withGaps<Point extends { time: number }>(
  points: readonly Point[],
  instrument: Instrument,
  { allowed, bucket }: { allowed: number; bucket: number },
): (Point | { time: number; value: null })[] {
  const long = points
    .map(({ time }, i) => ({ from: points[i - 1]?.time ?? time, to: time }))
    .filter(({ from, to }) => to - from > Math.max(allowed, 2 * bucket));
  const starts = new Map(silencesAmong(instrument, long).map(({ from, to }) => [to, from]));
  return points.flatMap((point) => {
    const from = starts.get(point.time);
    if (from === undefined) return [point];
    return [{ time: Math.round((from + point.time) / 2), value: null }, point];
  });
}
