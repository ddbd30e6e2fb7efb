import type { Span } from "@/lib/common/time";
import type { InstrumentStatus } from "@/lib/services/status/status";

/** The readings that are in doubt. There are none once they are excluded, checked again or not. */
export function doubtedRun({ standing, doubt, last }: InstrumentStatus): Span | undefined {
  if (standing !== "doubtful" || !last) return undefined;
  const from = doubt?.since ?? last.time;
  return from <= last.time ? { from, to: last.time } : undefined;
}
