/** What must be decided about readings that cannot simply be added. */
import { formatCount, formatDateTime } from "@/lib/common/format";
import { listed, type Question } from "./columns";
import { type InstrumentReport, totalsOf } from "./report";

export interface Choices {
  onConflict: "refuse" | "keep" | "replace";
  skipContradictions: boolean;
  skipFuture: boolean;
}

export function openChoices(
  reports: InstrumentReport[],
  choices: Choices,
  zone: string,
): Question[] {
  const totals = totalsOf(reports);
  const some = (key: "conflicts" | "contradictions" | "future"): string => {
    const ids = reports.filter((report) => report[key] > 0).map(({ instrument }) => instrument);
    return `${formatCount(totals[key], "time")} for ${listed(ids)}`;
  };
  const questions: Question[] = [];
  if (totals.future > 0 && !choices.skipFuture) {
    const message = `The file has ${some("future")} in the future. Check the time zone and the order of day and month, or leave them out.`;
    questions.push({ field: "skipFuture", message, answers: ["true"] });
  }
  if (totals.contradictions > 0 && !choices.skipContradictions) {
    const message = `The file gives different values at ${some("contradictions")}. Correct the file, or leave those times out.`;
    questions.push({ field: "skipContradictions", message, answers: ["true"] });
  }
  const first = reports.flatMap(({ shownConflicts }) => shownConflicts).at(0);
  if (first && choices.onConflict === "refuse") {
    const example = `on ${formatDateTime(first.time, zone)}, ${first.stored} is stored and the file has ${first.given}`;
    const message = `The file differs from what is stored at ${some("conflicts")}: ${example}.`;
    questions.push({ field: "onConflict", message, answers: ["keep", "replace"] });
  }
  return questions;
}
