/**
 * With memory to spare, V8 lets garbage grow to three times what is in use before it collects any.
 * Imports and repairs make much garbage and keep little, so it is told to collect sooner.
 */
import { setFlagsFromString } from "node:v8";

/** A thread's limit has that effect, and makes work that is too large for it fail alone. */
export const THREAD_LIMITS = { maxOldGenerationSizeMb: 1800 };

/** For a process that serves no pages, which it would slow. */
export function collectGarbageSooner(): void {
  setFlagsFromString("--heap-growing-percent=25");
}
