import type { Assessment } from "./assessment";
import type { Input } from "./evidence";
import type { BriefDoubt } from "./standing";

/** All that is needed to draw the section at one time. */
export interface HistoryFrame {
  time: number;
  revision: number;
  inputs: Input[];
  doubts: BriefDoubt[];
  mechanisms: Pick<
    Assessment,
    "mechanism" | "factorOfSafety" | "lowestCredible" | "quality" | "surface"
  >[];
}

export function frameOf(assessments: Assessment[]): HistoryFrame {
  const [{ time, revision, inputs }] = assessments;
  const doubts = assessments[0].doubts.map(({ instrument, standing, silent }) => ({
    instrument,
    standing,
    silent,
  }));
  const mechanisms = assessments.map(
    ({ mechanism, factorOfSafety, lowestCredible, quality, surface }) => ({
      mechanism,
      factorOfSafety,
      lowestCredible,
      quality,
      surface,
    }),
  );
  return { time, revision, inputs, doubts, mechanisms };
}
