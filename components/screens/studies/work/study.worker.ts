import { expose } from "comlink";
import { STUDIES, type StudyName } from "@/lib/analysis/studies/kinds";
import { studySiteOf } from "./site";
import type { Subject } from "./subject";

/** The page draws no finer steps of progress than this. */
const PROGRESS_STEP = 0.02;

async function runStudy(
  name: StudyName,
  subject: Subject,
  settings: unknown,
  onProgress: (fraction?: number) => unknown,
): Promise<unknown> {
  // A study never yields, so the channel for its progress is opened before it starts.
  await onProgress();
  let reported = 0;
  // `useStudy` has checked that the settings are the study's own.
  return STUDIES[name].runAtSite(studySiteOf(subject), settings as never, (fraction) => {
    if (fraction >= reported + PROGRESS_STEP) onProgress((reported = fraction));
  });
}

export type RunStudy = typeof runStudy;
expose(runStudy);
