/**
 * The models that one worker should analyse next. Each is held as JSON, and its answer is filed
 * under that very text, so no answer can be taken for another model's.
 */
import type { WorkerClient } from "@/components/shared/workers/client";
import { analyzeIn, type EngineAnswer } from "@/components/shared/workers/engine";
import type { Engine } from "@/components/shared/workers/engine.worker";

/** How long a model that nobody wants any more may hold up the rest. A new worker costs less. */
const GRACE_MS = 400;

export class AnalysisQueue {
  private running?: string;
  private waiting: string[] = [];
  private giveUp?: ReturnType<typeof setTimeout>;
  /** A worker that has never answered may still be loading, and another would be no quicker. */
  private hasAnswered = false;

  constructor(
    private readonly engine: WorkerClient<Engine>,
    private readonly onAnswer: (model: string, answer: EngineAnswer) => void,
  ) {}

  /** Replaces all that was asked before. */
  ask(models: readonly string[]): void {
    this.waiting = [...new Set(models)].filter((model) => model !== this.running);
    if (this.running === undefined) return this.next();
    if (models.includes(this.running)) return this.clearTimer();
    if (!this.hasAnswered) return;
    this.giveUp ??= setTimeout(() => {
      this.stop();
      this.next();
    }, GRACE_MS);
  }

  stop(): void {
    this.clearTimer();
    this.engine.stop();
    this.running = undefined;
  }

  private clearTimer(): void {
    clearTimeout(this.giveUp);
    this.giveUp = undefined;
  }

  private next(): void {
    const model = this.waiting.shift();
    this.running = model;
    if (model === undefined) return;
    void analyzeIn(this.engine, model).then((answer) => {
      this.hasAnswered = true;
      this.clearTimer();
      this.next();
      this.onAnswer(model, answer);
    });
  }
}
