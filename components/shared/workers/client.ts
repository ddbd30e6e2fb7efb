import { type Remote, wrap } from "comlink";

/** The worker did not load, or has died. What its own code throws arrives as an ordinary error. */
export class WorkerFailure extends Error {}

/**
 * One web worker, for one call at a time. It starts when it is called. Comlink carries the calls,
 * but cannot cancel one, and would wait for ever on a worker that has failed.
 */
export class WorkerClient<Api> {
  private worker?: Worker;
  private api?: Remote<Api>;

  constructor(private readonly createWorker: () => Worker) {}

  /** A call that `stop` cuts short never settles, so it cannot be taken for a later one. */
  call<Answer>(ask: (api: Remote<Api>) => Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.createWorker());
      worker.onerror = worker.onmessageerror = () => {
        if (this.worker !== worker) return;
        this.stop();
        reject(new WorkerFailure());
      };
      ask((this.api ??= wrap<Api>(worker))).then(
        (answer) => this.worker === worker && resolve(answer),
        (error: unknown) => this.worker === worker && reject(error),
      );
    });
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = this.api = undefined;
  }
}
