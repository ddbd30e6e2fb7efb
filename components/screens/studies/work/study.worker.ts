/** Runs one task and reports on it. To cancel, the page ends the worker. */
import { messageOf } from "@/lib/common/errors";
import type { Progress } from "@/lib/analysis/studies/progress";
import type { Subject } from "./subject";
import { type TaskName, TASKS } from "./tasks";

export interface Order {
  task: TaskName;
  subject: Subject;
  settings: unknown;
}

export type Report<Answer> = { fraction: number } | { answer: Answer } | { error: string };

const report = (message: Report<unknown>): void => self.postMessage(message);

self.onmessage = ({ data: { task, subject, settings } }: MessageEvent<Order>) => {
  let reported = 0;
  const progress: Progress = (fraction) => {
    if (fraction >= reported + 0.02) report({ fraction: (reported = fraction) });
  };
  try {
    // `useStudy` has checked that the settings are the task's own.
    report({ answer: TASKS[task](subject, settings as never, progress) });
  } catch (error) {
    report({ error: messageOf(error) });
  }
};
