"use client";

import { proxy } from "comlink";
import { useRef, useState } from "react";
import { WorkerFailure } from "@/components/shared/workers/client";
import { useWorker } from "@/components/shared/workers/use-worker";
import type { Answer, Settings, StudyName } from "@/lib/analysis/studies/kinds";
import { messageOf } from "@/lib/common/errors";
import type { RunStudy } from "./study.worker";
import type { Subject } from "./subject";

type StudyState<Name extends StudyName> =
  | { phase: "running"; fraction?: number }
  | { phase: "done"; answer: Answer<Name>; settings: Settings<Name> }
  | { phase: "failed"; error: string }
  | { phase: "cancelled" };

interface StudyRun<Name extends StudyName> {
  state: StudyState<Name>;
  /** Ends any run before it. If `read` throws, that is shown as the run's error. */
  run: (read: () => Settings<Name>) => Promise<void>;
  cancel: () => void;
}

const NOT_STARTED = "The study could not start. Check the connection, and load the page again.";

const createWorker = (): Worker => new Worker(new URL("./study.worker.ts", import.meta.url));

/** Runs a study in a web worker, so that it holds neither the page nor the server. */
export function useStudy<Name extends StudyName>(name: Name, subject: Subject): StudyRun<Name> {
  const worker = useWorker<RunStudy>(createWorker);
  const [state, setState] = useState<StudyState<Name>>({ phase: "running" });
  const phases = useRef(0);

  function enter(next: StudyState<Name>): number {
    worker.stop();
    setState(next);
    return ++phases.current;
  }

  async function run(read: () => Settings<Name>): Promise<void> {
    const phase = enter({ phase: "running" });
    // Progress has a channel of its own, and may arrive after the run has ended.
    const onProgress = proxy((fraction?: number) => {
      if (phases.current === phase) setState({ phase: "running", fraction });
    });
    try {
      const settings = read();
      const answer = await worker.call((study) => study(name, subject, settings, onProgress));
      enter({ phase: "done", answer: answer as Answer<Name>, settings });
    } catch (error) {
      enter({
        phase: "failed",
        error: error instanceof WorkerFailure ? NOT_STARTED : messageOf(error),
      });
    }
  }

  return { state, run, cancel: () => enter({ phase: "cancelled" }) };
}
