/** Runs imports off the web server's thread, so that pages and alerts go on meanwhile. */
import { Piscina } from "piscina";
import { Refusal } from "@/lib/common/errors";
import { MINUTE } from "@/lib/common/time";
import { THREAD_LIMITS } from "@/lib/platform/runtime/memory";
import { threadFile } from "@/lib/platform/runtime/paths";
import type { Outcome, Task, Work } from "./import.thread";

/** With two, a preview need not wait for someone else's long import. */
const THREADS = 2;
/** Each may hold a file in memory. */
const WAITING = 16;

// The web server's bundles each hold a copy of this module, and must share one pool.
const shared = globalThis as { slipwatchImports?: Piscina<Task, Outcome> };

function threads(): Piscina<Task, Outcome> {
  return (shared.slipwatchImports ??= new Piscina({
    filename: threadFile("import"),
    minThreads: 0,
    maxThreads: THREADS,
    resourceLimits: THREAD_LIMITS,
    idleTimeout: 2 * MINUTE,
    // Otherwise an idle thread sleeps, and cannot close its idle connections.
    atomics: "disabled",
  }));
}

export async function inThread<Name extends keyof Work>(
  name: Name,
  ...args: Parameters<Work[Name]>
): Promise<Awaited<ReturnType<Work[Name]>>> {
  if (threads().queueSize >= WAITING) {
    throw new Refusal("too-many-requests", "Too many imports are waiting. Try again in a minute.");
  }
  const outcome = await threads().run({ name, args });
  if ("result" in outcome) return outcome.result as Awaited<ReturnType<Work[Name]>>;
  const { kind, message, fields } = outcome.refusal;
  throw new Refusal(kind, message, fields);
}
