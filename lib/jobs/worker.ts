import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type TaskList } from "graphile-worker";
import { SECOND } from "@/lib/common/time";
import { pool } from "@/lib/db/client";
import { recordSweep } from "@/lib/health/health";
import { log } from "@/lib/runtime/log";
import { startEnginePool } from "./engine-pool";
import { type Chore, CHORES } from "./sweep";
import { BACKGROUND_TASKS, LIVE_TASKS, type Task } from "./tasks";

export interface Worker {
  stop(): Promise<void>;
}

/** The outbox never takes more than one of them for long, however slow its channels are. */
const LIVE_SLOTS = 5;
const BACKGROUND_SLOTS = Math.max(2, Math.min(4, availableParallelism() - 1));

const queueLogger = new Logger(() => (level, message) => {
  log[level === "error" ? "error" : "debug"](message);
});

/** Runs the queue's jobs and the schedule until it is stopped. */
export async function startWorker(): Promise<Worker> {
  await recordSweep();
  const parts = [
    await startRunner(LIVE_TASKS, LIVE_SLOTS, false),
    await startRunner(BACKGROUND_TASKS, BACKGROUND_SLOTS, true),
    ...CHORES.map(repeat),
  ];
  return { stop: async () => void (await Promise.all(parts.map((part) => part.stop()))) };
}

async function startRunner(
  tasks: Record<string, Task>,
  slots: number,
  background: boolean,
): Promise<Worker> {
  const { engine, close } = startEnginePool({ threads: slots, background });
  const stopping = new AbortController();
  const taskList: TaskList = {};
  for (const [name, task] of Object.entries(tasks)) {
    taskList[name] = (subject) =>
      task(String(subject), engine, stopping.signal).catch((err: unknown) => {
        if (!stopping.signal.aborted)
          log.error({ err, task: name, subject }, "A job failed; the sweep will try again.");
      });
  }
  const runner = await run({
    pgPool: pool(),
    taskList,
    concurrency: slots,
    // A new job wakes a worker at once; this only catches one whose notice was lost.
    pollInterval: 5 * SECOND,
    parsedCronItems: [],
    noHandleSignals: true,
    logger: queueLogger,
  });
  return {
    async stop() {
      stopping.abort();
      // Closing the threads cuts short any long analysis, whose job then fails harmlessly.
      await Promise.all([runner.stop(), close()]);
    },
  };
}

function repeat({ every, run: chore }: Chore): Worker {
  const stopping = new AbortController();
  async function loop(): Promise<void> {
    while (!stopping.signal.aborted) {
      await chore(Date.now(), stopping.signal).catch((err: unknown) =>
        log.error({ err, chore: chore.name }, "A chore failed."),
      );
      await sleep(every, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }
  const running = loop();
  return {
    stop() {
      stopping.abort();
      return running;
    },
  };
}
