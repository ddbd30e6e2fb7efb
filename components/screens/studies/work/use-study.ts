"use client";

import { useCallback, useEffect, useRef, useState } from "react";
import { messageOf } from "@/lib/common/errors";
import type { Subject } from "./subject";
import type { Order, Report } from "./study.worker";
import type { Answer, Settings, TaskName } from "./tasks";

export type StudyState<Name extends TaskName> =
  | { phase: "running"; fraction?: number }
  | { phase: "done"; answer: Answer<Name>; settings: Settings<Name> }
  | { phase: "failed"; error: string }
  | { phase: "cancelled" };

interface Study<Name extends TaskName> {
  state: StudyState<Name>;
  /** Ends any run before it. If `read` throws, that is shown as the run's error. */
  run: (read: () => Settings<Name>) => void;
  cancel: () => void;
}

const NOT_STARTED = "The study could not start. Check the connection, and load the page again.";

/** Runs a task in a web worker, so that it holds neither the page nor the server. */
export function useStudy<Name extends TaskName>(task: Name, subject: Subject): Study<Name> {
  const [state, setState] = useState<StudyState<Name>>({ phase: "running" });
  const worker = useRef<Worker>(null);
  useEffect(() => () => worker.current?.terminate(), []);

  const finish = useCallback((last: StudyState<Name>): void => {
    worker.current?.terminate();
    worker.current = null;
    setState(last);
  }, []);

  const run = useCallback(
    (read: () => Settings<Name>): void => {
      finish({ phase: "running" });
      try {
        const settings = read();
        const started = new Worker(new URL("./study.worker.ts", import.meta.url));
        worker.current = started;
        started.onerror = () => finish({ phase: "failed", error: NOT_STARTED });
        started.onmessage = ({ data }: MessageEvent<Report<Answer<Name>>>) => {
          if (worker.current !== started) return;
          if ("fraction" in data) setState({ phase: "running", fraction: data.fraction });
          else if ("error" in data) finish({ phase: "failed", error: data.error });
          else finish({ phase: "done", answer: data.answer, settings });
        };
        started.postMessage({ task, subject, settings } satisfies Order);
      } catch (error) {
        finish({ phase: "failed", error: messageOf(error) });
      }
    },
    [task, subject, finish],
  );
  return { state, run, cancel: () => finish({ phase: "cancelled" }) };
}
