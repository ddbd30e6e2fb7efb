/** Told how much of a study is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** The progress of one stage, which takes the whole from one fraction to another. */
export function stage(progress: Progress | undefined, from: number, to: number): Progress {
  return (fraction) => progress?.(from + (to - from) * fraction);
}

/** Works through items of about equal cost. Each may report its own progress. */
export function mapWithProgress<Item, Answer>(
  items: readonly Item[],
  progress: Progress | undefined,
  work: (item: Item, progress: Progress) => Answer,
): Answer[] {
  return items.map((item, i) => {
    const own = stage(progress, i / items.length, (i + 1) / items.length);
    const answer = work(item, own);
    own(1);
    return answer;
  });
}
