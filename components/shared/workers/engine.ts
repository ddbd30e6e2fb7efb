import type { NoSolution, Solution } from "@/lib/analysis/stability";
import { messageOf } from "@/lib/common/errors";
import { type WorkerClient, WorkerFailure } from "./client";
import type { Engine } from "./engine.worker";

export type EngineAnswer = Solution | Omit<NoSolution, "method">;

export function createEngineWorker(): Worker {
  return new Worker(new URL("./engine.worker.ts", import.meta.url));
}

/** A model that is refused, or a worker that fails, gives no factor of safety and the reason. */
export function analyzeIn(engine: WorkerClient<Engine>, json: string): Promise<EngineAnswer> {
  return engine
    .call((analyze) => analyze(json) as Promise<EngineAnswer>)
    .catch((error: unknown) => ({
      factorOfSafety: null,
      reason:
        error instanceof WorkerFailure
          ? "The engine could not run in this browser."
          : messageOf(error),
      warnings: [],
    }));
}
