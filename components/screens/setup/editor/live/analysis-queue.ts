/**
 * One worker, and the models that it should answer next. A question is a model as JSON, and its
 * answer is filed under that very text, so no answer can be taken for another model's.
 */
import type { Result } from "@/lib/analysis/stability";

export type Answer = Result | { factorOfSafety: null; reason: string; warnings: string[] };

type Engine = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror">;

/** How long a question that nobody wants any more may hold up the rest. A new worker costs less. */
const GRACE_MS = 400;

export class AnalysisQueue {
  private engine?: Engine;
  private running?: string;
  private waiting: string[] = [];
  private giveUp?: ReturnType<typeof setTimeout>;
  /** A worker that has never answered may still be loading, and another would be no quicker. */
  private hasAnswered = false;

  constructor(
    private readonly startEngine: () => Engine,
    private readonly onAnswer: (question: string, answer: Answer) => void,
  ) {}

  /** Replaces all that was asked before. */
  ask(questions: readonly string[]): void {
    this.waiting = [...new Set(questions)].filter((question) => question !== this.running);
    if (this.running === undefined) return this.next();
    if (questions.includes(this.running)) return this.stopWaiting();
    if (!this.hasAnswered) return;
    this.giveUp ??= setTimeout(() => {
      this.stop();
      this.next();
    }, GRACE_MS);
  }

  stop(): void {
    this.stopWaiting();
    this.engine?.terminate();
    this.engine = this.running = undefined;
  }

  private stopWaiting(): void {
    clearTimeout(this.giveUp);
    this.giveUp = undefined;
  }

  private next(): void {
    const question = this.waiting.shift();
    this.running = question;
    if (question === undefined) return;
    const finish = (answer: Answer): void => {
      this.stopWaiting();
      this.next();
      this.onAnswer(question, answer);
    };
    this.engine ??= this.startEngine();
    this.engine.onmessage = ({ data }: MessageEvent<Result>) => {
      this.hasAnswered = true;
      finish(data);
    };
    this.engine.onerror = () => {
      this.stop();
      finish({
        factorOfSafety: null,
        reason: "The engine could not run in this browser.",
        warnings: [],
      });
    };
    this.engine.postMessage(question);
  }
}
