import { Piscina } from "piscina";
import type { Model } from "@/lib/analysis/stability/model/model";
import { formatDuration } from "@/lib/common/format";
import { MINUTE, SECOND } from "@/lib/common/time";
import type { Outcome } from "@/lib/monitoring/evidence/outcomes";
import { THREAD_LIMITS } from "@/lib/platform/runtime/memory";
import { threadFile } from "@/lib/platform/runtime/paths";
import { batchSizeFor, type Engine } from "@/lib/services/assessments/engine";

export interface EnginePool {
  engine: Engine;
  close(): Promise<void>;
}

interface PoolOptions {
  /** As many as there can be callers at once, so that none waits for another's model. */
  threads: number;
  /** Gives each caller two threads, and lets the system favour other work over them. */
  background?: boolean;
  timeLimit?: number;
}

/** The engine in worker threads. A model that runs too long is stopped, and has no answer. */
export function startEnginePool({
  threads,
  background,
  timeLimit = 30 * SECOND,
}: PoolOptions): EnginePool {
  const pool = new Piscina<Model[], Outcome[]>({
    filename: threadFile("engine"),
    minThreads: 1,
    maxThreads: background ? 2 * threads : threads,
    resourceLimits: THREAD_LIMITS,
    idleTimeout: 5 * MINUTE,
    niceIncrement: background ? 10 : 0,
  });
  const tooLong: Outcome = {
    factorOfSafety: null,
    reason: `The analysis was stopped after ${formatDuration(timeLimit)}. Simplify the section, or narrow the search.`,
  };

  async function inTurn(models: Model[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    let size = models.length > 0 ? batchSizeFor(models[0]) : 0;
    while (outcomes.length < models.length) {
      const batch = models.slice(outcomes.length, outcomes.length + size);
      const signal = AbortSignal.timeout(timeLimit);
      try {
        outcomes.push(...(await pool.run(batch, { signal })));
      } catch (error) {
        if (!signal.aborted) throw error;
        if (batch.length === 1) return models.map((_, i) => outcomes.at(i) ?? tooLong);
        // It may be the machine that is slow, and not any one model.
        size = 1;
      }
    }
    return outcomes;
  }

  /** A long repair of one section would otherwise leave a second core idle. */
  async function engine(models: Model[]): Promise<Outcome[]> {
    if (!background || models.length === 0 || models.length <= batchSizeFor(models[0]))
      return inTurn(models);
    const half = Math.ceil(models.length / 2);
    return (await Promise.all([inTurn(models.slice(0, half)), inTurn(models.slice(half))])).flat();
  }
  return { engine, close: () => pool.destroy() };
}
