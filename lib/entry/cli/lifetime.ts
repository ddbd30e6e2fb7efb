import { SECOND } from "@/lib/common/time";
import { log } from "@/lib/platform/runtime/log";
import { stopRequested } from "@/lib/platform/runtime/signals";

/** Long enough for requests and messages that are under way to end. */
const SHUTDOWN_TIME_LIMIT = 15 * SECOND;

/** How long a server or a worker runs. */
export interface Lifetime {
  /** Resolves when it is asked to stop, or has failed. */
  ended: Promise<void>;
  /** Ends it with status 1, so that a supervisor starts another. */
  fail(error: unknown): void;
}

/** A process that lives on and does no work looks healthy, so a failure ends it whatever hangs. */
function exitSoon(): void {
  process.exitCode = 1;
  setTimeout(() => process.exit(1), SHUTDOWN_TIME_LIMIT).unref();
}

export async function withLifetime(work: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  let end: () => void;
  const failed = new Promise<void>((resolve) => (end = resolve));
  function fail(err: unknown): void {
    log.error({ err }, "Slipwatch cannot go on, and is stopping.");
    exitSoon();
    end();
  }
  try {
    await work({ ended: Promise.race([stopRequested(), failed]), fail });
  } catch (error) {
    exitSoon();
    throw error;
  }
}
